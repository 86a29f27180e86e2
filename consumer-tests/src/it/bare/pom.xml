<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>@spring-boot.version@</version>
    <relativePath/>
  </parent>

  <groupId>consumer</groupId>
  <artifactId>bare</artifactId>
  <version>1</version>
  <description>The starter alone, with no optional library.</description>

  <dependencies>
    <dependency>
      <groupId>dev.beacon</groupId>
      <artifactId>beacon-spring-boot-starter</artifactId>
      <version>@project.version@</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>@project.basedir@/src/shared/main/java</sourceDirectory>
    <testSourceDirectory>@project.basedir@/src/shared/test/java</testSourceDirectory>
    <resources>
      <resource>
        <directory>@project.basedir@/src/shared/main/resources</directory>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <includes>
            <include>consumer/*.java</include>
            <include>consumer/core/**</include>
          </includes>
          <testIncludes>
            <testInclude>consumer/*.java</testInclude>
            <testInclude>consumer/core/**</testInclude>
            <testInclude>consumer/bare/**</testInclude>
          </testIncludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <expected.boot>@spring-boot.version@</expected.boot>
            <expected.server>tomcat</expected.server>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
