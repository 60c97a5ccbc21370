package org.latchkey.login.providers;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A link that is going to be replaced or removed. */
@Entity(name = "LatchkeyLinkChange")
@Table(name = "LATCHKEY_LINK_CHANGE")
public class LinkChangeEntity {
  /** A hash of realm, user and alias: a later wish takes the place of an earlier one. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  @Column(name = "PROVIDER_ALIAS")
  String alias;

  /** Null for a removal. */
  @Column(name = "SUBJECT")
  @Nullable String subject;

  @Column(name = "NAME")
  @Nullable String name;

  @Column(name = "DETAILS")
  @Nullable String details;

  /** The device that approved. The change is dropped if that is removed or blocked. */
  @Column(name = "DEVICE_ID")
  @Nullable String deviceId;

  /** In epoch seconds. */
  @Column(name = "DUE")
  long due;
}
