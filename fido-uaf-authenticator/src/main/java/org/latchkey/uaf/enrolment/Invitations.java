package org.latchkey.uaf.enrolment;

import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.Digests;
import org.latchkey.login.handoff.Handles;
import org.latchkey.login.handoff.Links;
import org.latchkey.login.store.ClusterStore;
import org.latchkey.login.store.Tables;

/** A realm's enrolment links. They are in the database, since they must outlive a restart. */
public final class Invitations {
  private final KeycloakSession session;
  private final EntityManager tables;
  private final String realmId;

  public Invitations(KeycloakSession session) {
    this.session = session;
    this.tables = Tables.of(session);
    this.realmId = session.getContext().getRealm().getId();
  }

  /**
   * Returns a new link.
   *
   * @param sponsor the device that asks for it; the link dies with that device
   * @param parcel what that device has sealed for the new one; it never reaches the database
   */
  public String issue(
      UserModel user, @Nullable String sponsor, @Nullable String parcel, Duration lifespan) {
    long now = Time.currentTime();
    tables
        .createQuery("delete from LatchkeyUafInvitation where realmId = :realm and deadline < :now")
        .setParameter("realm", realmId)
        .setParameter("now", now)
        .executeUpdate();
    String handle = Handles.random();
    InvitationEntity row = new InvitationEntity();
    row.id = idOf(handle);
    row.realmId = realmId;
    row.userId = user.getId();
    row.sponsor = sponsor;
    row.deadline = now + lifespan.toSeconds();
    tables.persist(row);
    if (parcel != null) {
      parcels().put(row.id, parcel, lifespan);
    }
    return Links.to(session, handle);
  }

  Optional<InvitationEntity> find(String handle) {
    return Optional.ofNullable(tables.find(InvitationEntity.class, idOf(handle)))
        .filter(row -> row.deadline > Time.currentTime());
  }

  /** Of any number of callers on any nodes, one gets true; a rollback gives the link back. */
  boolean spend(String id) {
    return tables
            .createQuery("delete from LatchkeyUafInvitation where id = :id and deadline > :now")
            .setParameter("id", id)
            .setParameter("now", (long) Time.currentTime())
            .executeUpdate()
        == 1;
  }

  Optional<String> takeParcel(String id) {
    return parcels().take(id);
  }

  private ClusterStore parcels() {
    return new ClusterStore(session, "parcel");
  }

  void revokeAll(UserModel user) {
    tables
        .createQuery("delete from LatchkeyUafInvitation where realmId = :realm and userId = :user")
        .setParameter("realm", realmId)
        .setParameter("user", user.getId())
        .executeUpdate();
  }

  private String idOf(String handle) {
    return Digests.sha256Hex(realmId + "\n" + handle);
  }
}
