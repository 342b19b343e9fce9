<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.evometry</groupId>
    <artifactId>evometry-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>evometry-update-site</artifactId>
  <packaging>eclipse-repository</packaging>
  <name>Evometry Update Site</name>

  <dependencies>
    <dependency>
      <groupId>org.evometry</groupId>
      <artifactId>org.evometry.feature</artifactId>
      <version>${project.version}</version>
      <type>eclipse-feature</type>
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
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>release-files</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="root" location="${project.basedir}/.."/>
                <copy file="${project.build.directory}/${project.build.finalName}.zip" todir="${root}/dist"/>
                <subant genericantfile="${project.basedir}/pack-workflow.xml">
                  <dirset dir="${root}/workflows" includes="*"/>
                </subant>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
