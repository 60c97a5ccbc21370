package org.latchkey.login.signals;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A security event that has been acted on, kept for as long as a copy would be accepted. */
@Entity(name = "LatchkeyReceived")
@Table(name = "LATCHKEY_RECEIVED_EVENT")
public class ReceivedEntity {
  /** A hash of realm, issuer and {@code jti}. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  /** In epoch seconds. */
  @Column(name = "DUE")
  long due;
}
