<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>rollcall</groupId>
    <artifactId>rollcall</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>rollcall-router</artifactId>
  <description>The ID table, command queues and the link routine</description>

  <dependencies>
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-dispatcher</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
