package org.latchkey.login.attributes;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.Digests;
import org.latchkey.login.store.Tables;

/**
 * A realm's verified attributes. They have a table of their own because a user may edit the
 * profile, and in some realms any user attribute.
 */
public final class VerifiedAttributes {
  private static final String ADMIN = "admin";
  private static final String OF_USER =
      "from VerifiedAttributeEntity where realmId = :realm and userId = :user";

  /** The claims that Keycloak's built-in profile fields hold, and the names of those fields. */
  private static final Map<String, String> PROFILE_FIELDS =
      Map.of(
          "given_name", UserModel.FIRST_NAME,
          "family_name", UserModel.LAST_NAME,
          "email", UserModel.EMAIL);

  private final KeycloakSession session;
  private final String realmId;

  public VerifiedAttributes(KeycloakSession session) {
    this.session = session;
    this.realmId = session.getContext().getRealm().getId();
  }

  /** Those of the attributes that belong in the profile too, under the profile's names. */
  public static Map<String, String> profileFields(Collection<VerifiedAttribute> attributes) {
    Map<String, String> fields = new HashMap<>();
    for (VerifiedAttribute attribute : attributes) {
      String field = PROFILE_FIELDS.get(attribute.name());
      if (field != null) {
        fields.put(field, attribute.value());
      }
    }
    return fields;
  }

  /** Records an admin's word, in place of what an admin said under the same names before. */
  public void vouchAsAdmin(UserModel user, Collection<VerifiedAttribute> attributes) {
    EntityManager tables = Tables.of(session);
    Set<String> changed = new HashSet<>();
    for (VerifiedAttribute attribute : attributes) {
      VerifiedAttributeEntity row = new VerifiedAttributeEntity();
      row.id = Digests.sha256Hex(String.join("\n", realmId, user.getId(), ADMIN, attribute.name()));
      row.realmId = realmId;
      row.userId = user.getId();
      row.source = ADMIN;
      row.name = attribute.name();
      row.value = attribute.value();
      row.verifiedAt = Time.currentTimeMillis();
      // Locked, so that of two admins at once the second sees that it changes the first's value.
      VerifiedAttributeEntity before =
          tables.find(VerifiedAttributeEntity.class, row.id, LockModeType.PESSIMISTIC_WRITE);
      if (before != null && !before.value.equals(row.value)) {
        changed.add(row.name);
      }
      tables.merge(row);
    }
    announce(user, changed);
  }

  /** Takes back what any source said under a name. Returns whether there was anything. */
  public boolean withdraw(UserModel user, String name) {
    int withdrawn =
        Tables.of(session)
            .createQuery("delete " + OF_USER + " and name = :name")
            .setParameter("realm", realmId)
            .setParameter("user", user.getId())
            .setParameter("name", name)
            .executeUpdate();
    announce(user, withdrawn > 0 ? Set.of(name) : Set.of());
    return withdrawn > 0;
  }

  public Map<String, String> of(UserModel user) {
    Map<String, String> values = new TreeMap<>();
    rowsOf(user).forEach(row -> values.put(row.name, row.value));
    return values;
  }

  List<VerifiedAttributeEntity> rowsOf(UserModel user) {
    return Tables.of(session)
        .createQuery(OF_USER + " order by name", VerifiedAttributeEntity.class)
        .setParameter("realm", realmId)
        .setParameter("user", user.getId())
        .getResultList();
  }

  private void announce(UserModel user, Set<String> changed) {
    if (!changed.isEmpty()) {
      session.getKeycloakSessionFactory().publish(new AttributesChanged(session, user, changed));
    }
  }
}
