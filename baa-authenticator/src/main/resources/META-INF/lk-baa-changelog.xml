<?xml version="1.0" encoding="UTF-8"?>
<!-- Append only: a released change set is never edited. -->
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
                   xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                   xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-3.1.xsd">
  <changeSet id="1" author="latchkey">
    <createTable tableName="LATCHKEY_DOSSIER">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_DOSSIER" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="PHRASE" type="VARCHAR(64)"><constraints nullable="false"/></column>
      <column name="OPTED_IN_AT" type="BIGINT"><constraints nullable="false"/></column>
      <column name="READY" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="PROFILES" type="CLOB"><constraints nullable="false"/></column>
      <column name="STANDINGS" type="CLOB"><constraints nullable="false"/></column>
      <column name="ERASING_DEVICE" type="VARCHAR(36)"/>
      <column name="DUE" type="BIGINT"/>
    </createTable>
    <createIndex tableName="LATCHKEY_DOSSIER" indexName="IDX_LATCHKEY_DOSSIER_USER">
      <column name="REALM_ID"/>
      <column name="USER_ID"/>
    </createIndex>
    <createIndex tableName="LATCHKEY_DOSSIER" indexName="IDX_LATCHKEY_DOSSIER_AGE">
      <column name="REALM_ID"/>
      <column name="OPTED_IN_AT"/>
    </createIndex>
    <createIndex tableName="LATCHKEY_DOSSIER" indexName="IDX_LATCHKEY_DOSSIER_DUE">
      <column name="DUE"/>
    </createIndex>
  </changeSet>
</databaseChangeLog>
