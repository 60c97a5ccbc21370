package org.latchkey.login.providers;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A device at another provider that has been used together with one here. */
@Entity(name = "LatchkeyPairing")
@Table(name = "LATCHKEY_DEVICE_PAIRING")
public class PairingEntity {
  /** A hash of the other columns. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  @Column(name = "PROVIDER_ALIAS")
  String alias;

  @Column(name = "THEIR_DEVICE")
  String theirs;

  @Column(name = "OUR_DEVICE")
  String ours;
}
