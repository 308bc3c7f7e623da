<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>rollcall</groupId>
    <artifactId>rollcall</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>rollcall-events</artifactId>
  <description>What products may see of a nucleus: logged commands, changes and exits</description>

  <dependencies>
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-layout</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-spi</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
