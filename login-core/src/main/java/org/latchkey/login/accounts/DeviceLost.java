package org.latchkey.login.accounts;

import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.provider.ProviderEvent;

/** Published, inside the transaction, when a device has been removed or blocked. */
public record DeviceLost(KeycloakSession session, UserModel user, String deviceId)
    implements ProviderEvent {}
