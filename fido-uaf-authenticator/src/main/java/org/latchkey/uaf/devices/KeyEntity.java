package org.latchkey.uaf.devices;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/**
 * Finds a credential by its key, and holds what changes at each use. The credential is the truth: a
 * row whose credential is gone means nothing.
 */
@Entity(name = "LatchkeyUafKey")
@Table(name = "LATCHKEY_UAF_KEY")
public class KeyEntity {
  /** A hash of realm, AAID and KeyID. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  @Column(name = "CREDENTIAL_ID")
  String credentialId;

  @Column(name = "SIGN_COUNTER")
  long counter;

  /** Repeats the credential's flag, so that concurrent answers agree on who blocked the key. */
  @Column(name = "BLOCKED")
  boolean blocked;

  /** In epoch milliseconds. */
  @Column(name = "LAST_USED")
  @Nullable Long lastUsed;
}
