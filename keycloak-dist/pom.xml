<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.latchkey</groupId>
    <artifactId>latchkey</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>latchkey-keycloak-dist</artifactId>
  <description>The provider bundle, a ready distribution and the realm templates.</description>

  <properties>
    <!-- True leaves out latchkey-keycloak.zip, which nothing in a checkout runs from. -->
    <latchkey.quick>false</latchkey.quick>
  </properties>

  <!-- Every Latchkey JAR on this class path goes into the bundle; nothing else does. -->
  <dependencies>
    <dependency>
      <groupId>org.latchkey</groupId>
      <artifactId>latchkey-fido-uaf-authenticator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.latchkey</groupId>
      <artifactId>latchkey-pabac-authenticator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.latchkey</groupId>
      <artifactId>latchkey-baa-authenticator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.latchkey</groupId>
      <artifactId>latchkey-pseudonym-mapper</artifactId>
    </dependency>
    <dependency>
      <groupId>org.latchkey</groupId>
      <artifactId>latchkey-mc-broker</artifactId>
    </dependency>
    <dependency>
      <groupId>org.latchkey</groupId>
      <artifactId>latchkey-web-wallet</artifactId>
    </dependency>
    <dependency>
      <groupId>org.latchkey</groupId>
      <artifactId>latchkey-idc-realm-theme</artifactId>
    </dependency>
    <dependency>
      <groupId>org.keycloak</groupId>
      <artifactId>keycloak-quarkus-dist</artifactId>
      <type>zip</type>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>realms</id>
            <phase>process-classes</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="templates.classpath" refid="maven.compile.classpath"/>
                <ant antfile="src/main/ant/assemble.xml" target="realms"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>assemble</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="provider.classpath" refid="maven.runtime.classpath"/>
                <property name="keycloak.zip" value="${org.keycloak:keycloak-quarkus-dist:zip}"/>
                <ant antfile="src/main/ant/assemble.xml"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
