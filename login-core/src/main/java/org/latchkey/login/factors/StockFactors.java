package org.latchkey.login.factors;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.authentication.authenticators.browser.OTPFormAuthenticatorFactory;
import org.keycloak.authentication.authenticators.browser.PasswordFormFactory;
import org.keycloak.authentication.authenticators.browser.RecoveryAuthnCodesFormAuthenticatorFactory;
import org.keycloak.authentication.authenticators.browser.UsernamePasswordFormFactory;
import org.keycloak.authentication.authenticators.browser.WebAuthnAuthenticatorFactory;
import org.keycloak.authentication.authenticators.browser.WebAuthnPasswordlessAuthenticatorFactory;
import org.keycloak.models.Constants;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserCredentialModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.WebAuthnPolicy;
import org.keycloak.models.credential.OTPCredentialModel;
import org.keycloak.models.credential.PasswordCredentialModel;
import org.keycloak.models.credential.RecoveryAuthnCodesCredentialModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.Clock;

/** The factors that Keycloak's own steps prove, read from the traces that they leave. */
public final class StockFactors {
  /** The credential type that each of Keycloak's steps checks. */
  private static final Map<String, String> STEPS =
      Map.of(
          UsernamePasswordFormFactory.PROVIDER_ID, PasswordCredentialModel.TYPE,
          PasswordFormFactory.PROVIDER_ID, PasswordCredentialModel.TYPE,
          OTPFormAuthenticatorFactory.PROVIDER_ID, OTPCredentialModel.TYPE,
          RecoveryAuthnCodesFormAuthenticatorFactory.PROVIDER_ID,
              RecoveryAuthnCodesCredentialModel.TYPE,
          WebAuthnAuthenticatorFactory.PROVIDER_ID, WebAuthnCredentialModel.TYPE_TWOFACTOR,
          WebAuthnPasswordlessAuthenticatorFactory.PROVIDER_ID,
              WebAuthnCredentialModel.TYPE_PASSWORDLESS);

  private StockFactors() {}

  /** What the realm's passkeys prove. */
  public static Factor passkey(RealmModel realm) {
    return webAuthn(realm.getWebAuthnPolicyPasswordless());
  }

  static void record(AuthenticationSessionModel tab) {
    BrokeredLogIn.factor(tab).ifPresent(factor -> recordOnce(tab, factor));
    if (BrokeredLogIn.mayHaveChangedUser(tab)) {
      return;
    }
    // The user name form and a password reset both report a password that nobody has typed.
    boolean typed = AuthenticatorUtil.isPasswordValidated(tab);
    Stream.concat(
            typed ? Stream.of(PasswordCredentialModel.TYPE) : Stream.empty(),
            AuthenticatorUtil.getAuthnCredentials(tab).stream()
                .filter(type -> !type.equals(PasswordCredentialModel.TYPE)))
        .flatMap(type -> byType(tab.getRealm(), type).stream())
        .forEach(factor -> recordOnce(tab, factor));
  }

  /** Wipes those traces, which do not say whose they are. */
  static void forget(AuthenticationSessionModel tab) {
    tab.removeAuthNote(AuthenticationManager.PASSWORD_VALIDATED);
    tab.removeAuthNote(AuthenticationProcessor.AUTHN_CREDENTIALS);
  }

  /** What the user can prove at a step, if it is one of Keycloak's that is known here. */
  static Optional<Set<String>> provableAt(String step, RealmModel realm, UserModel user) {
    return Optional.ofNullable(STEPS.get(step))
        .map(
            type ->
                byType(realm, type)
                    .filter(factor -> user.credentialManager().isConfiguredFor(type))
                    .stream()
                    .map(Factor::name)
                    .collect(Collectors.toSet()));
  }

  private static void recordOnce(AuthenticationSessionModel tab, Factor factor) {
    if (Factors.provedIn(tab).stream().noneMatch(known -> known.name().equals(factor.name()))) {
      Factors.proved(tab, factor);
    }
  }

  private static Optional<Factor> byType(RealmModel realm, String credentialType) {
    return Optional.ofNullable(
        switch (credentialType) {
          case PasswordCredentialModel.TYPE -> now(Factor.PASSWORD, "pwd");
          case OTPCredentialModel.TYPE -> now(Factor.ONE_TIME_CODE, "otp");
          case RecoveryAuthnCodesCredentialModel.TYPE -> now(Factor.RECOVERY_CODE, "otp");
          case WebAuthnCredentialModel.TYPE_TWOFACTOR -> webAuthn(realm.getWebAuthnPolicy());
          case WebAuthnCredentialModel.TYPE_PASSWORDLESS -> passkey(realm);
          case UserCredentialModel.KERBEROS -> now(Factor.KERBEROS, "wia");
          case UserCredentialModel.CLIENT_CERT -> now(Factor.CERTIFICATE, "pop");
          default -> null;
        });
  }

  /**
   * Keycloak checks that the user was verified only if the policy requires it. The key may be
   * synced between devices, so it never counts as held in hardware.
   */
  private static Factor webAuthn(WebAuthnPolicy policy) {
    return Constants.WEBAUTHN_POLICY_OPTION_REQUIRED.equals(policy.getUserVerificationRequirement())
        ? now(Factor.PASSKEY, "pop", "swk", "user", "mfa")
        : now(Factor.SECURITY_KEY, "pop", "swk", "user");
  }

  private static Factor now(String name, String... methods) {
    return new Factor(name, List.of(methods), Clock.now());
  }
}
