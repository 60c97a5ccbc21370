package org.latchkey.login.attributes;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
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
    for (VerifiedAttribute attribute : attributes) {
      VerifiedAttributeEntity row = new VerifiedAttributeEntity();
      row.id = Digests.sha256Hex(String.join("\n", realmId, user.getId(), ADMIN, attribute.name()));
      row.realmId = realmId;
      row.userId = user.getId();
      row.source = ADMIN;
      row.name = attribute.name();
      row.value = attribute.value();
      row.verifiedAt = Time.currentTimeMillis();
      Tables.of(session).merge(row);
    }
  }

  public Map<String, String> of(UserModel user) {
    Map<String, String> values = new TreeMap<>();
    Tables.of(session)
        .createQuery(
            "from VerifiedAttributeEntity where realmId = :realm and userId = :user",
            VerifiedAttributeEntity.class)
        .setParameter("realm", realmId)
        .setParameter("user", user.getId())
        .getResultList()
        .forEach(row -> values.put(row.name, row.value));
    return values;
  }
}
