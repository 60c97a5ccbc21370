<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.latchkey</groupId>
    <artifactId>latchkey</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>latchkey-idc-realm-theme</artifactId>
  <description>The theme of the log-in pages, the e-mails and the account console.</description>

  <build>
    <!-- Each kind of theme gets its own copy: one that imports a common theme loses Keycloak's. -->
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main</directory>
        <includes>
          <include>design/tokens.css</include>
          <include>design/icon.svg</include>
          <include>patternfly/*</include>
        </includes>
        <targetPath>theme/latchkey/login/resources</targetPath>
      </resource>
      <resource>
        <directory>src/main</directory>
        <includes>
          <include>design/tokens.css</include>
          <include>design/icon.svg</include>
          <include>patternfly/*</include>
        </includes>
        <targetPath>theme/latchkey/account/resources</targetPath>
      </resource>
      <resource>
        <directory>src/main/design</directory>
        <includes>
          <include>tokens.css</include>
        </includes>
        <targetPath>theme/latchkey/email/html</targetPath>
      </resource>
    </resources>
  </build>
</project>
