<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.evometry</groupId>
    <artifactId>evometry-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>org.evometry.feature</artifactId>
  <packaging>eclipse-feature</packaging>
  <name>Evometry KNIME Feature</name>

  <dependencies>
    <dependency>
      <groupId>org.evometry</groupId>
      <artifactId>org.evometry.knime</artifactId>
      <version>${project.version}</version>
      <type>eclipse-plugin</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-maven-plugin</artifactId>
        <extensions>true</extensions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
