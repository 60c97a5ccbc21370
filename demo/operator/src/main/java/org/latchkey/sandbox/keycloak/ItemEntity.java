package org.latchkey.sandbox.keycloak;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** One item of a sandbox's shelf. */
@Entity(name = "LatchkeySandboxItem")
@Table(name = "LATCHKEY_SANDBOX_ITEM")
public class ItemEntity {
  /** A hash of realm and key. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "CONTENT")
  String content;

  /** In epoch milliseconds. */
  @Column(name = "EXPIRES_AT")
  long expiresAt;
}
