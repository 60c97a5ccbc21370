package org.latchkey.pabac.issuer;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.keycloak.Config;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.latchkey.login.Digests;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.login.store.Tables;

/**
 * Keeps each wallet secret to one account of a realm. Else whoever learnt a user's secret could
 * have their own attributes signed under it, and show that user's pseudonyms. A reset therefore
 * frees no pin.
 */
final class PinRegister {
  private final EntityManager tables;
  private final RealmModel realm;
  private final String urlHash;

  PinRegister(KeycloakSession session, RealmModel realm) {
    this.tables = Tables.of(session);
    this.realm = realm;
    this.urlHash = Digests.sha256Hex(Routes.realmUrl(session));
  }

  /** Enters both pins or, with a refusal, neither. */
  void enter(String userId, Ledger.Pins pins) throws Refused {
    requireUsualUrl();
    List<String> entered = new ArrayList<>();
    for (String id :
        List.of(rowId(Issuance.IDEMIX, pins.idemix()), rowId(Issuance.U_PROVE, pins.uProve()))) {
      if (insert(id, userId)) {
        entered.add(id);
      } else if (!isOwnedBy(id, userId)) {
        entered.forEach(this::delete);
        throw new Refused(
            Problem.NOT_ALLOWED,
            "secret_of_another_account",
            "This wallet's secret belongs to another account of this realm. Enrol this account"
                + " in a wallet with a secret of its own.");
      }
    }
  }

  /**
   * A secret has another Idemix pin under each URL, and a request's Host header chooses the URL
   * unless the admin has set it in full.
   */
  private void requireUsualUrl() throws Refused {
    boolean fixed =
        Stream.of(Config.scope("hostname", "v2").get("hostname"), realm.getAttribute("frontendUrl"))
            .anyMatch(setting -> setting != null && setting.matches("https?://.+"));
    if (!fixed && !urlOfAnyPin().stream().allMatch(urlHash::equals)) {
      throw new Refused(
          Problem.NOT_ALLOWED,
          "unusual_realm_url",
          "This realm has issued credentials under another URL. Use that one, or ask your"
              + " administrator to set Keycloak's hostname to a full URL.");
    }
  }

  private List<String> urlOfAnyPin() {
    return tables
        .createQuery("select urlHash from LatchkeyPin where realmId = :realm", String.class)
        .setParameter("realm", realm.getId())
        .setMaxResults(1)
        .getResultList();
  }

  /** Waits for any other transaction that is inserting the same pin. */
  private boolean insert(String id, String userId) {
    return tables
            .createQuery(
                "insert into LatchkeyPin (id, realmId, userId, urlHash)"
                    + " values (:id, :realm, :user, :url) on conflict do nothing")
            .setParameter("id", id)
            .setParameter("realm", realm.getId())
            .setParameter("user", userId)
            .setParameter("url", urlHash)
            .executeUpdate()
        == 1;
  }

  private boolean isOwnedBy(String id, String userId) {
    PinEntity row = tables.find(PinEntity.class, id);
    return row != null && row.userId.equals(userId);
  }

  private void delete(String id) {
    tables
        .createQuery("delete from LatchkeyPin where id = :id")
        .setParameter("id", id)
        .executeUpdate();
  }

  private String rowId(String stack, String pin) {
    return Digests.sha256Hex(String.join("\n", realm.getId(), stack, pin));
  }
}
