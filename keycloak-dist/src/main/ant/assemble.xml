<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays out target/. Each step does nothing while its result is up to date. -->
<project name="assemble" default="all">
  <property name="target" location="${project.build.directory}"/>
  <property name="home" location="${target}/keycloak"/>
  <property name="pristine" location="${target}/keycloak-pristine.zip"/>
  <property name="unpacked.mark" location="${target}/keycloak.unpacked"/>
  <property name="licence" location="${basedir}/../LICENSE"/>

  <target name="all" depends="bundle, distribution, distribution-zip"/>

  <macrodef name="realm">
    <attribute name="name"/>
    <attribute name="displayName"/>
    <attribute name="credential"/>
    <attribute name="credentialName"/>
    <attribute name="attributes"/>
    <sequential>
      <copy file="${basedir}/src/main/realms/realm.json" tofile="${target}/realms/@{name}.json"
            encoding="UTF-8" overwrite="true" preservelastmodified="true">
        <filterset>
          <filter token="realm" value="@{name}"/>
          <filter token="displayName" value="@{displayName}"/>
          <filter token="credential" value="@{credential}"/>
          <filter token="credentialName" value="@{credentialName}"/>
          <filter token="attributes" value="@{attributes}"/>
        </filterset>
      </copy>
    </sequential>
  </macrodef>

  <!-- One source, and a plain file for each role that Keycloak imports as it is. -->
  <target name="realms">
    <realm name="idc" displayName="Latchkey ID"
           credential="identity" credentialName="Identity"
           attributes="given_name, family_name, birthdate:date, nationality"/>
    <realm name="idp" displayName="University"
           credential="student" credentialName="Student card" attributes="student"/>
    <copy file="${basedir}/src/main/realms/verifier.json" todir="${target}/realms"
          overwrite="true" preservelastmodified="true"/>
  </target>

  <target name="providers">
    <sync todir="${target}/providers" granularity="0">
      <mappedresources>
        <restrict>
          <path path="${provider.classpath}"/>
          <name name="**/latchkey-*.jar" handledirsep="true"/>
          <type type="file"/>
        </restrict>
        <flattenmapper/>
      </mappedresources>
    </sync>
  </target>

  <target name="bundle" depends="providers">
    <zip destfile="${target}/latchkey-providers.zip">
      <fileset dir="${target}/providers"/>
      <fileset file="${licence}"/>
    </zip>
  </target>

  <target name="check-unpacked">
    <condition property="unpacked">
      <and>
        <available file="${home}/bin/kc.sh"/>
        <available file="${pristine}"/>
        <resourcecontains resource="${unpacked.mark}" substring="[${keycloak.version}]"/>
      </and>
    </condition>
  </target>

  <target name="unpack" depends="check-unpacked" unless="unpacked">
    <delete file="${unpacked.mark}"/>
    <delete dir="${home}"/>
    <copy file="${keycloak.zip}" tofile="${pristine}" overwrite="true"/>
    <unzip src="${pristine}" dest="${home}">
      <cutdirsmapper dirs="1"/>
    </unzip>
    <chmod dir="${home}/bin" includes="*.sh" perm="755"/>
    <echo file="${unpacked.mark}" message="[${keycloak.version}]"/>
  </target>

  <target name="distribution" depends="unpack, providers">
    <sync todir="${home}/providers" granularity="0">
      <fileset dir="${target}/providers"/>
      <preserveintarget>
        <include name="README.md"/>
      </preserveintarget>
    </sync>
    <!-- Not in data/import: which role a server plays is its operator's choice. -->
    <sync todir="${home}/realms" granularity="0">
      <fileset dir="${target}/realms"/>
    </sync>
    <copy file="${licence}" tofile="${home}/LICENSE-latchkey.txt"/>
  </target>

  <!-- Stored, since nearly all of it is JARs. Whatever a run left in data/ stays out. -->
  <target name="distribution-zip" depends="distribution" unless="${latchkey.quick}">
    <zip destfile="${target}/latchkey-keycloak.zip" compress="false">
      <zipfileset dir="${home}" prefix="latchkey-keycloak" excludes="bin/*.sh data/**"/>
      <zipfileset dir="${home}" prefix="latchkey-keycloak" includes="bin/*.sh" filemode="755"/>
    </zip>
  </target>
</project>
