<?xml version="1.0" encoding="UTF-8"?>
<!-- The same zip as "make arduino" writes, without make. .ci/boards compares the two. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>arduino</id>
  <formats>
    <format>zip</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>../node-firmware/src/main/c/ports/arduino</directory>
      <outputDirectory></outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../node-firmware/src/main/c</directory>
      <outputDirectory>src</outputDirectory>
      <includes>
        <include>radiorig.h</include>
        <include>core/**</include>
        <include>air/*</include>
        <include>protocol/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
