package org.latchkey.login.calls;

import java.util.Map;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.provider.Provider;
import org.latchkey.login.SimpleFactory;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;
import org.latchkey.login.text.Wording;

/**
 * One of the wallet's own calls. It is carried out once the calling device has signed its text. A
 * call keeps no state, and is its own factory.
 */
public abstract class WalletCall extends SimpleFactory<WalletCall> implements Provider {
  /** A device and its account, in one request. */
  public record CallingDevice(KeycloakSession session, UserModel user, String deviceId) {}

  /**
   * What a call would do.
   *
   * @param eventType under which a refusal is logged
   * @param text what the device signs
   * @param notes for {@link #perform}, never sent to the device
   */
  public record Plan(EventType eventType, String text, Map<String, String> notes) {}

  /**
   * @param name the call's name in the wallet protocol
   */
  protected WalletCall(String name) {
    super(name);
  }

  /**
   * Says what the call would do. The caller has proved nothing yet, so this changes nothing, and
   * its text does not say whose account it is.
   */
  public abstract Plan plan(CallingDevice claimed, JsonBody request, Wording wording)
      throws Refused;

  /** Carries out the plan that became this question, and returns the result for the wallet. */
  public abstract Map<String, Object> perform(CallingDevice proved, Question approved)
      throws Refused;

  @Override
  public final WalletCall create(KeycloakSession session) {
    return this;
  }
}
