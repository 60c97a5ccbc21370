package org.latchkey.login.handoff;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.Config;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;
import org.latchkey.login.SimpleFactory;

/** Mounts the hand-off's routes, and holds the one setting that all realms share. */
@AutoService(RealmResourceProviderFactory.class)
public final class HandOffResourceFactory extends SimpleFactory<RealmResourceProvider>
    implements RealmResourceProviderFactory {
  static final String ID = "latchkey";

  private @Nullable String walletUrl;

  public HandOffResourceFactory() {
    super(ID);
  }

  @Override
  public void init(Config.Scope config) {
    walletUrl = Optional.ofNullable(config.get("walletUrl")).map(Links::checked).orElse(null);
  }

  @Override
  public RealmResourceProvider create(KeycloakSession session) {
    return new HandOffResource(session);
  }

  static Optional<String> configuredWalletUrl(KeycloakSession session) {
    var factory =
        (HandOffResourceFactory)
            session.getKeycloakSessionFactory().getProviderFactory(RealmResourceProvider.class, ID);
    return Optional.ofNullable(factory.walletUrl);
  }
}
