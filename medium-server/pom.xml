<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.radiorig</groupId>
    <artifactId>radiorig</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>medium-server</artifactId>
  <description>The single-channel collision radio and its rounds.</description>

  <properties>
    <main.class>dev.radiorig.medium.server.MediumMain</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.radiorig</groupId>
      <artifactId>node-firmware</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
