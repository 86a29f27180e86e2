<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.beacon</groupId>
    <artifactId>beacon-build</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>consumer-tests</artifactId>
  <packaging>pom</packaging>
  <name>Beacon consumer tests</name>
  <description>
    Builds and runs the applications in src/it against the starter that was just built. They share the sources in
    src/shared, and each POM picks its packages. To run one: -Dinvoker.test=boot3
  </description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <!-- The applications to run. The profile "full" runs them all. -->
    <invoker.test>bare</invoker.test>
    <skipTests>false</skipTests>
    <spring-boot3.version>3.5.16</spring-boot3.version>
    <springdoc2.version>2.9.1</springdoc2.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.beacon</groupId>
      <artifactId>beacon-spring-boot-starter</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <configuration>
          <skipInstallation>${skipTests}</skipInstallation>
          <skipInvocation>${skipTests}</skipInvocation>
          <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
          <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
          <settingsFile>src/it/settings.xml</settingsFile>
          <mergeUserSettings>true</mergeUserSettings>
          <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</mavenOpts>
          <streamLogsOnFailures>true</streamLogsOnFailures>
          <goals>
            <goal>test</goal>
          </goals>
          <properties>
            <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
            <failIfNoTests>true</failIfNoTests>
          </properties>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>full</id>
      <properties>
        <invoker.test>*/pom.xml</invoker.test>
      </properties>
    </profile>
  </profiles>
</project>
