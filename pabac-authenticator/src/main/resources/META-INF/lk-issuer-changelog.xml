<?xml version="1.0" encoding="UTF-8"?>
<!-- Append only: a released change set is never edited. -->
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
                   xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                   xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-3.1.xsd">
  <changeSet id="1" author="latchkey">
    <createTable tableName="LATCHKEY_ISSUER_KEY">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_ISSUER_KEY" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="KEY_COUNTER" type="INT"><constraints nullable="false"/></column>
      <column name="TYPE_ID" type="VARCHAR(64)"><constraints nullable="false"/></column>
      <column name="KID" type="VARCHAR(255)"/>
      <column name="LAYOUT" type="VARCHAR(64)"><constraints nullable="false"/></column>
      <column name="SIGNS_FROM" type="BIGINT"><constraints nullable="false"/></column>
      <column name="SIGNS_UNTIL" type="BIGINT"><constraints nullable="false"/></column>
      <column name="IDEMIX_WEEKS" type="INT"><constraints nullable="false"/></column>
      <column name="TOKEN_DAYS" type="INT"><constraints nullable="false"/></column>
      <column name="OUTDATED" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="REVISION" type="BIGINT"><constraints nullable="false"/></column>
      <column name="MATERIAL" type="CLOB"/>
      <column name="ACCUMULATOR" type="CLOB"/>
    </createTable>
    <createIndex tableName="LATCHKEY_ISSUER_KEY" indexName="IDX_LATCHKEY_ISSUER_KEY_REALM">
      <column name="REALM_ID"/>
    </createIndex>
    <createTable tableName="LATCHKEY_HOLDER">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_HOLDER" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="SERIAL_NUMBER" type="BIGINT"><constraints nullable="false"/></column>
      <column name="IDEMIX_PIN" type="VARCHAR(64)"/>
      <column name="U_PROVE_PIN" type="VARCHAR(64)"/>
      <column name="RESET_AT" type="BIGINT"/>
      <column name="PERIOD_ENDS" type="BIGINT"><constraints nullable="false"/></column>
      <column name="PERIOD_ISSUANCES" type="INT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_HOLDER" indexName="IDX_LATCHKEY_HOLDER_USER">
      <column name="REALM_ID"/>
      <column name="USER_ID"/>
    </createIndex>
    <createTable tableName="LATCHKEY_PIN">
      <column name="ID" type="VARCHAR(64)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_PIN" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="URL_HASH" type="VARCHAR(64)"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_PIN" indexName="IDX_LATCHKEY_PIN_USER">
      <column name="REALM_ID"/>
      <column name="USER_ID"/>
    </createIndex>
    <createTable tableName="LATCHKEY_ISSUED">
      <column name="ID" type="VARCHAR(36)"><constraints primaryKey="true" primaryKeyName="PK_LATCHKEY_ISSUED" nullable="false"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="DEVICE_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="TYPE_ID" type="VARCHAR(64)"><constraints nullable="false"/></column>
      <column name="KEY_COUNTER" type="INT"><constraints nullable="false"/></column>
      <column name="ATTRIBUTES" type="VARCHAR(2000)"><constraints nullable="false"/></column>
      <column name="HANDLE" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="SERIAL_NUMBER" type="BIGINT"><constraints nullable="false"/></column>
      <column name="RECEIVED" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="ISSUED_AT" type="BIGINT"><constraints nullable="false"/></column>
      <column name="EXPIRES_AT" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="LATCHKEY_ISSUED" indexName="IDX_LATCHKEY_ISSUED_USER">
      <column name="REALM_ID"/>
      <column name="USER_ID"/>
    </createIndex>
  </changeSet>
</databaseChangeLog>
