package org.latchkey.login.signals;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A client that takes security events, and has been told of this user. */
@Entity(name = "LatchkeySubscriber")
@Table(name = "LATCHKEY_SUBSCRIBER")
public class SubscriberEntity {
  /** A hash of user and client. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  /** Keycloak's own id of the client. */
  @Column(name = "CLIENT_ID")
  String clientId;

  /** The {@code sub} by which that client knows the user. */
  @Column(name = "SUBJECT")
  String subject;
}
