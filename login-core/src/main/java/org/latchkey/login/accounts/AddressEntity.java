package org.latchkey.login.accounts;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/**
 * A verified e-mail address that gets notices for a while, even if the account no longer has it.
 */
@Entity(name = "LatchkeyAddress")
@Table(name = "LATCHKEY_FORMER_ADDRESS")
public class AddressEntity {
  /** A hash of realm, user and address. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  @Column(name = "ADDRESS")
  String address;

  /** When it is forgotten, in epoch seconds. */
  @Column(name = "DUE")
  long due;
}
