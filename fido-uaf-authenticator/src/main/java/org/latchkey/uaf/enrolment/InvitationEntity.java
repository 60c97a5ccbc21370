package org.latchkey.uaf.enrolment;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A link that enrols one device. */
@Entity(name = "LatchkeyUafInvitation")
@Table(name = "LATCHKEY_UAF_INVITATION")
public class InvitationEntity {
  /** A hash of realm and handle, so that a copy of the database holds no usable link. */
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "USER_ID")
  String userId;

  /** The device that asked for the link; null for an admin's. */
  @Column(name = "SPONSOR_ID")
  @Nullable String sponsor;

  /** In epoch seconds. */
  @Column(name = "DEADLINE")
  long deadline;
}
