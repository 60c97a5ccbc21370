package org.latchkey.pabac.issuer;

import java.util.Map;
import org.keycloak.events.Errors;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.handoff.Handles;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.login.store.ClusterStore;
import org.latchkey.login.store.StoredJson;
import org.latchkey.protocols.uprove.IssuerSession;

/**
 * An issuance between two of its steps. It stays in the cluster's memory, and the wallet gets only
 * its name.
 *
 * @param serial the account's when the ticket was made; it is void under any other
 * @param parts by type
 */
record Ticket(String userId, String deviceId, long serial, Map<String, Part> parts) {
  static final String NAME = "ticket";

  /** The step that takes a ticket. */
  enum Step {
    COMMIT,
    SIGN
  }

  /**
   * What the next step needs for one type.
   *
   * @param offer the Idemix offer, which also says what the tokens will hold
   * @param withIdemix whether that offer went to the wallet
   * @param tokenState the nonce of the device's proof; then the U-Prove session, which is as secret
   *     as the private key
   */
  record Part(int keyCounter, String offer, boolean withIdemix, String tokenState) {
    @Override
    public String toString() {
      return "Part[" + keyCounter + "]";
    }
  }

  /** Returns its name. It can be taken once this request has committed. */
  String store(KeycloakSession session, Step step) {
    String name = Handles.random();
    storeOf(session, step).put(name, StoredJson.write(this), IssuerSession.LIFETIME);
    return name;
  }

  /** Removes it for the whole cluster and beyond any rollback, whatever else the request holds. */
  static Ticket take(KeycloakSession session, Step step, JsonBody request) throws Refused {
    return storeOf(session, step)
        .take(request.text(NAME))
        .map(json -> StoredJson.read(json, Ticket.class))
        .orElseThrow(
            () -> over("This issuance has expired or has been answered already. Receive again."));
  }

  static Refused over(String sentence) {
    return new Refused(Problem.EXPIRED, Errors.EXPIRED_CODE, sentence);
  }

  private static ClusterStore storeOf(KeycloakSession session, Step step) {
    return new ClusterStore(session, "issuance-" + step.name());
  }
}
