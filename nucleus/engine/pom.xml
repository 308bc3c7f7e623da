<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>rollcall</groupId>
    <artifactId>rollcall</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>rollcall-engine</artifactId>
  <description>The nucleus: store, transactions, holds and commands</description>

  <properties>
    <!-- Every module that is still to be built waits for this one. -->
    <forks>2</forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-events</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-link</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.lmdbjava</groupId>
      <artifactId>lmdbjava</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.build.testSourceDirectory}</root>
                <root>${fixtures}/disk</root>
                <root>${fixtures}/input</root>
                <root>${fixtures}/wire</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
