package org.latchkey.uaf.login;

import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.util.function.Supplier;
import org.keycloak.WebAuthnConstants;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.FlowStatus;
import org.keycloak.authentication.authenticators.browser.WebAuthnConditionalUIAuthenticator;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.latchkey.login.factors.Factors;
import org.latchkey.login.factors.StockFactors;

/** Keycloak's own passkeys, on the page of the QR code. The realm's policy switches them on. */
final class Passkeys {
  private final AuthenticationFlowContext context;
  private final WebAuthnConditionalUIAuthenticator stock;

  /**
   * @param page shown again, with Keycloak's message, when a passkey has failed
   */
  Passkeys(AuthenticationFlowContext context, Supplier<Response> page) {
    this.context = context;
    this.stock = new WebAuthnConditionalUIAuthenticator(context.getSession(), same -> page.get());
  }

  static boolean areEnabled(KeycloakSession session) {
    return WebAuthnConditionalUIAuthenticator.isPasskeysEnabled(session);
  }

  static boolean canBeUsedBy(KeycloakSession session, UserModel user) {
    return areEnabled(session)
        && user.credentialManager().isConfiguredFor(WebAuthnCredentialModel.TYPE_PASSWORDLESS);
  }

  /** Adds the passkey button to the next page, unless the user is known to have none. */
  void offer() {
    UserModel user = context.getUser();
    if (user == null ? areEnabled(context.getSession()) : canBeUsedBy(context.getSession(), user)) {
      stock.fillContextForm(context);
    }
  }

  boolean wereSubmitted() {
    MultivaluedMap<String, String> form = context.getHttpRequest().getDecodedFormParameters();
    return areEnabled(context.getSession())
        && (form.containsKey(WebAuthnConstants.AUTHENTICATOR_DATA)
            || form.containsKey(WebAuthnConstants.ERROR));
  }

  /** Has Keycloak judge the form, and returns whether the step has passed. */
  boolean logIn() {
    stock.action(context);
    if (context.getStatus() != FlowStatus.SUCCESS) {
      return false;
    }
    Factors.proved(context.getAuthenticationSession(), StockFactors.passkey(context.getRealm()));
    return true;
  }
}
