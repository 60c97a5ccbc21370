package org.latchkey.baa.authority;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** The stored form of a {@link Dossier}. A user has a row from opting in until erasure. */
@Entity(name = "LatchkeyDossier")
@Table(name = "LATCHKEY_DOSSIER")
public class DossierEntity {
  /** A hash of realm and user. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  /** The realm's phrase when the user opted in. */
  @Column(name = "PHRASE")
  String phrase;

  /** In epoch seconds. */
  @Column(name = "OPTED_IN_AT")
  long optedInAt;

  /** Whether it can give a verdict, and so serve in a population. */
  @Column(name = "READY")
  boolean ready;

  /** The engine's versioned bytes, in base64. */
  @Column(name = "PROFILES")
  String profiles;

  /** Versioned JSON. */
  @Column(name = "STANDINGS")
  String standings;

  /** The device that asked for an erasure which is waiting. */
  @Column(name = "ERASING_DEVICE")
  @Nullable String erasingDevice;

  /** When that erasure is made, in epoch seconds. */
  @Column(name = "DUE")
  @Nullable Long due;
}
