package org.latchkey.uaf.login;

import com.google.auto.service.AutoService;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.authentication.CredentialValidator;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.StepFactory;
import org.latchkey.login.factors.ProvingStep;
import org.latchkey.login.factors.StockFactors;
import org.latchkey.login.handoff.HandOffConfig;
import org.latchkey.uaf.devices.DeviceCredentials;
import org.latchkey.uaf.settings.UafRealm;
import org.latchkey.uaf.signing.Signatures;

/** Registers the log-in step. */
@AutoService(AuthenticatorFactory.class)
public final class LogInStepFactory extends StepFactory implements ProvingStep {
  public LogInStepFactory() {
    super(
        UafRealm.ID,
        "Latchkey device log-in",
        "Shows a QR code that an enrolled device approves by FIDO UAF, and the realm's passkeys"
            + " beside it. Needs no user name.");
  }

  /**
   * Keycloak hides a {@link CredentialValidator} from a known user who lacks its credential, which
   * we want; but while nobody is known it lists it last, whatever order the admin chose.
   */
  @Override
  public Authenticator create(KeycloakSession session) {
    AuthenticationSessionModel tab = session.getContext().getAuthenticationSession();
    return tab != null && tab.getAuthenticatedUser() != null ? new ForKnownUser() : new LogInStep();
  }

  private static final class ForKnownUser extends LogInStep
      implements CredentialValidator<DeviceCredentials> {
    @Override
    public DeviceCredentials getCredentialProvider(KeycloakSession session) {
      return new DeviceCredentials(session);
    }
  }

  /**
   * Lets the step itself say that a device is missing. Keycloak passes a step for the sake of its
   * set-up only if the step requires a user, and this one does not.
   */
  @Override
  public boolean isUserSetupAllowed() {
    return true;
  }

  @Override
  public Set<String> provableBy(KeycloakSession session, UserModel user) {
    Set<String> factors = new HashSet<>();
    Signatures.askable(session, user, Signatures.LOG_IN)
        .forEach(device -> factors.add(device.factor()));
    if (Passkeys.canBeUsedBy(session, user)) {
      factors.add(StockFactors.passkey(session.getContext().getRealm()).name());
    }
    return factors;
  }

  @Override
  public String getReferenceCategory() {
    return UafRealm.ID;
  }

  @Override
  public Set<String> getOptionalReferenceCategories(KeycloakSession session) {
    return Passkeys.areEnabled(session)
        ? Set.of(WebAuthnCredentialModel.TYPE_PASSWORDLESS)
        : Set.of();
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return HandOffConfig.FORM;
  }
}
