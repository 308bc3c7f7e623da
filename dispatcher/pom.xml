<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>rollcall</groupId>
    <artifactId>rollcall</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>rollcall-dispatcher</artifactId>
  <description>Task groups, thread groups, TIBs, rollout and timers</description>

  <dependencies>
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-memory</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.lmax</groupId>
      <artifactId>disruptor</artifactId>
    </dependency>
  </dependencies>
</project>
