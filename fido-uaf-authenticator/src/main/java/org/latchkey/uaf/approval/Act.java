package org.latchkey.uaf.approval;

import java.time.Instant;
import java.util.Objects;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.Constants;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.latchkey.login.devices.DeviceRegistry;
import org.latchkey.login.text.PlainText;
import org.latchkey.login.text.Wording;
import org.latchkey.uaf.devices.Labels;

/** The changes that need an approval. Each is named by the message {@code latchkeyAct.NAME}. */
public enum Act implements DeviceRegistry.Deed {
  ADD_DEVICE,
  ADD_PASSKEY,
  ADD_SECURITY_KEY,
  ADD_ONE_TIME_CODES,
  MAKE_RECOVERY_CODES,
  SET_PASSWORD,
  CHANGE_EMAIL,
  CHANGE_PROFILE,
  REMOVE_CREDENTIAL,
  LINK_PROVIDER,
  DELETE_ACCOUNT;

  @Override
  public String words(RequiredActionContext context, Wording wording) {
    String parameter =
        Objects.requireNonNullElse(
            context.getAuthenticationSession().getClientNote(Constants.KC_ACTION_PARAMETER), "");
    String object =
        switch (this) {
          case REMOVE_CREDENTIAL -> credentialName(context, parameter, wording);
          case LINK_PROVIDER -> PlainText.name(providerName(context, parameter));
          default -> "";
        };
    return wording.format("latchkeyAct." + name(), object);
  }

  private static String credentialName(RequiredActionContext context, String id, Wording wording) {
    CredentialModel credential = context.getUser().credentialManager().getStoredCredentialById(id);
    return credential == null
        ? PlainText.name(id)
        : Labels.toSign(
            wording,
            Objects.requireNonNullElse(credential.getUserLabel(), credential.getType()),
            Instant.ofEpochMilli(Objects.requireNonNullElse(credential.getCreatedDate(), 0L)));
  }

  private static String providerName(RequiredActionContext context, String alias) {
    IdentityProviderModel provider = context.getSession().identityProviders().getByAlias(alias);
    return provider == null
        ? alias
        : KeycloakModelUtils.getIdentityProviderDisplayName(context.getSession(), provider);
  }
}
