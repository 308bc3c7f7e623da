<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- Only for the project's own checks. A copy needs no parent, but Java 17, junit-jupiter and Surefire 3. -->
  <parent>
    <groupId>rollcall</groupId>
    <artifactId>rollcall</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>rollcall-example-junit</artifactId>
  <description>A program with a test that runs it in Rollcall</description>

  <properties>
    <!-- All the set-up that Surefire needs. -->
    <argLine>--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --enable-native-access=ALL-UNNAMED</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-api</artifactId>
      <version>0.1.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-junit</artifactId>
      <version>0.1.0</version>
      <scope>test</scope>
    </dependency>
    </dependencies>
</project>
