package org.latchkey.uaf.approval;

import com.google.auto.service.AutoService;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.authentication.requiredactions.DeleteAccount;
import org.keycloak.authentication.requiredactions.DeleteCredentialAction;
import org.keycloak.authentication.requiredactions.RecoveryAuthnCodesAction;
import org.keycloak.authentication.requiredactions.UpdateEmail;
import org.keycloak.authentication.requiredactions.UpdatePassword;
import org.keycloak.authentication.requiredactions.UpdateProfile;
import org.keycloak.authentication.requiredactions.UpdateTotp;
import org.keycloak.authentication.requiredactions.VerifyUserProfile;
import org.keycloak.authentication.requiredactions.WebAuthnPasswordlessRegisterFactory;
import org.keycloak.authentication.requiredactions.WebAuthnRegisterFactory;
import org.keycloak.broker.provider.IdpLinkAction;
import org.keycloak.models.KeycloakSession;

/**
 * Keycloak's own actions that change how an account is entered, each behind an approval.
 *
 * <p>Each keeps its stock id, and Keycloak prefers an extension's provider to its own of that id.
 * So the consoles and {@code kc_action} reach these, and no realm can forget to use them. For an
 * account without a device they behave as they always did.
 */
public final class GuardedStockActions {
  private GuardedStockActions() {}

  @AutoService(RequiredActionFactory.class)
  public static final class Password extends UpdatePassword {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.SET_PASSWORD, super.create(session));
    }
  }

  @AutoService(RequiredActionFactory.class)
  public static final class Email extends UpdateEmail {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.CHANGE_EMAIL, super.create(session));
    }
  }

  @AutoService(RequiredActionFactory.class)
  public static final class Profile extends UpdateProfile {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.CHANGE_PROFILE, super.create(session));
    }
  }

  @AutoService(RequiredActionFactory.class)
  public static final class IncompleteProfile extends VerifyUserProfile {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.CHANGE_PROFILE, super.create(session));
    }
  }

  @AutoService(RequiredActionFactory.class)
  public static final class OneTimeCodes extends UpdateTotp {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.ADD_ONE_TIME_CODES, super.create(session));
    }
  }

  @AutoService(RequiredActionFactory.class)
  public static final class RecoveryCodes extends RecoveryAuthnCodesAction {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.MAKE_RECOVERY_CODES, super.create(session));
    }
  }

  @AutoService(RequiredActionFactory.class)
  public static final class SecurityKey extends WebAuthnRegisterFactory {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.ADD_SECURITY_KEY, super.create(session));
    }
  }

  @AutoService(RequiredActionFactory.class)
  public static final class Passkey extends WebAuthnPasswordlessRegisterFactory {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.ADD_PASSKEY, super.create(session));
    }
  }

  @AutoService(RequiredActionFactory.class)
  public static final class CredentialRemoval extends DeleteCredentialAction {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.REMOVE_CREDENTIAL, super.create(session));
    }
  }

  @AutoService(RequiredActionFactory.class)
  public static final class AccountDeletion extends DeleteAccount {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.DELETE_ACCOUNT, super.create(session));
    }
  }

  @AutoService(RequiredActionFactory.class)
  public static final class ProviderLink extends IdpLinkAction {
    @Override
    public RequiredActionProvider create(KeycloakSession session) {
      return Guarded.as(Act.LINK_PROVIDER, super.create(session));
    }
  }
}
