package org.latchkey.login.signals;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A security event that its receiver has not confirmed yet. */
@Entity(name = "LatchkeyDelivery")
@Table(name = "LATCHKEY_DELIVERY")
public class DeliveryEntity {
  /** The event's {@code jti}. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "CLIENT_ID")
  String clientId;

  /** Signed anew for each attempt, so that it outlives a rotation of keys. */
  @Column(name = "CLAIMS")
  String claims;

  @Column(name = "ATTEMPTS")
  int attempts;

  /** In epoch seconds. */
  @Column(name = "DUE")
  long due;
}
