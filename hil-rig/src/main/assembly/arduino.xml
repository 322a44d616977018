<?xml version="1.0" encoding="UTF-8"?>
<!-- The same zip as "make arduino" writes, without make. .ci/boards compares the two. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>arduino</id>
  <formats>
    <format>zip</format>
  </formats>
  <files>
    <file>
      <source>../node-firmware/src/main/c/radiorig.h</source>
      <outputDirectory>src</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>../node-firmware/src/main/c/ports/arduino</directory>
      <outputDirectory></outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../node-firmware/src/main/c</directory>
      <outputDirectory>src/core</outputDirectory>
      <includes>
        <include>*.c</include>
        <include>*.h</include>
        <include>algorithms/*</include>
      </includes>
      <excludes>
        <exclude>radiorig.h</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
