<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>rollcall</groupId>
    <artifactId>rollcall</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>rollcall-junit</artifactId>
  <description>A JUnit 5 extension that gives a test a system of its own</description>

  <dependencies>
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The demo, and with it every product and front end. A build may exclude those that its tests do not use. -->
    <dependency>
      <groupId>rollcall</groupId>
      <artifactId>rollcall-lab</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <!-- Named here, or a user's build would take the older one that lmdbjava brings. -->
    <dependency>
      <groupId>com.github.jnr</groupId>
      <artifactId>jnr-ffi</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludes><exclude>LeanClassPathTest</exclude></excludes>
            </configuration>
          </execution>
          <execution>
            <id>lean</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <includes><include>LeanClassPathTest</include></includes>
              <classpathDependencyExcludes>
                <exclude>rollcall:rollcall-web</exclude>
                <exclude>rollcall:rollcall-daemon</exclude>
                <exclude>org.eclipse.jetty*:*</exclude>
                <exclude>org.jgroups:jgroups</exclude>
              </classpathDependencyExcludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
