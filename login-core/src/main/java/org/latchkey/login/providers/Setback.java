package org.latchkey.login.providers;

import org.keycloak.events.Errors;

/** Why another provider gave no factor. The user sees a message, and the event log the cause. */
public final class Setback extends Exception {
  private static final long serialVersionUID = 1L;

  private final String messageKey;
  private final String eventError;

  /**
   * Names a setback.
   *
   * @param messageKey a message of the log-in theme, whose argument is the provider's name
   * @param cause for the log: it holds no secret, and nothing that names the user
   */
  public Setback(String messageKey, String eventError, String cause) {
    super(cause, null, false, false);
    this.messageKey = messageKey;
    this.eventError = eventError;
  }

  public static Setback unreachable(String cause) {
    return new Setback("latchkeyProviderDown", "provider_unreachable", cause);
  }

  public static Setback misconfigured(String cause) {
    return new Setback("latchkeyProviderNotSetUp", "provider_misconfigured", cause);
  }

  public static Setback badAnswer(String cause) {
    return new Setback("latchkeyProviderUnclear", "provider_bad_answer", cause);
  }

  /** The provider, or the user there, said no. */
  public static Setback denied() {
    return new Setback(
        "latchkeyProviderDenied", Errors.ACCESS_DENIED, "The provider said access_denied");
  }

  public boolean isDenial() {
    return Errors.ACCESS_DENIED.equals(eventError);
  }

  public String messageKey() {
    return messageKey;
  }

  public String eventError() {
    return eventError;
  }
}
