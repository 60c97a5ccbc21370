package org.latchkey.login.attributes;

import java.util.Set;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.provider.ProviderEvent;

/**
 * Published, inside the transaction, when what was verified under these names no longer holds: it
 * has another value now, or none.
 */
public record AttributesChanged(KeycloakSession session, UserModel user, Set<String> names)
    implements ProviderEvent {}
