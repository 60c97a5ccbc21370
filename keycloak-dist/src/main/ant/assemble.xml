<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays out target/. Each step does nothing while its result is up to date. -->
<project name="assemble" default="all">
  <property name="target" location="${project.build.directory}"/>
  <property name="home" location="${target}/keycloak"/>
  <property name="pristine" location="${target}/keycloak-pristine.zip"/>
  <property name="unpacked.mark" location="${target}/keycloak.unpacked"/>
  <property name="licence" location="${basedir}/../LICENSE"/>

  <target name="all" depends="bundle, distribution, distribution-zip"/>

  <target name="realms">
    <java classname="org.latchkey.dist.Templates" classpath="${templates.classpath}" fork="true" failonerror="true">
      <arg file="${basedir}/src/main/realms"/>
      <arg file="${target}/realms"/>
    </java>
    <copy file="${basedir}/src/main/realms/verifier.json" todir="${target}/realms"
          overwrite="true" preservelastmodified="true"/>
    <sync todir="${project.build.outputDirectory}/realms" overwrite="true">
      <fileset dir="${target}/realms"/>
    </sync>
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
