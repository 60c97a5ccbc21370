package org.latchkey.pabac.verifier.trust;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.keycloak.component.ComponentModel;
import org.keycloak.component.ComponentValidationException;
import org.keycloak.keys.KeyProvider;
import org.keycloak.keys.KeyProviderFactory;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.PostMigrationEvent;
import org.keycloak.provider.ProviderConfigProperty;

/**
 * A realm's list of trusted issuers. Each entry is a key provider, which gives it a form in the
 * admin console beside the realm's own keys; it gives Keycloak no key.
 */
@AutoService(KeyProviderFactory.class)
@SuppressWarnings("rawtypes") // Keycloak's service interface is generic.
public final class TrustedIssuers implements KeyProviderFactory<KeyProvider> {
  static final String ID = "latchkey-trusted-issuer";

  private static final Logger LOG = Logger.getLogger(TrustedIssuers.class);

  private final Subscriptions subscriptions = new Subscriptions();

  /** The usable copies of the current realm's issuers, by their names. This fetches nothing. */
  public static Map<String, Copy> copies(KeycloakSession session) {
    Map<String, Copy> copies = new HashMap<>();
    for (TrustedIssuer issuer : in(session.getContext().getRealm())) {
      subscription(session, issuer).copy().ifPresent(copy -> copies.put(issuer.name(), copy));
    }
    return copies;
  }

  static Subscription subscription(KeycloakSession session, TrustedIssuer issuer) {
    var factory =
        (TrustedIssuers)
            session.getKeycloakSessionFactory().getProviderFactory(KeyProvider.class, ID);
    return factory.subscriptions.to(issuer);
  }

  /** An entry that an import has slipped past the form's checks is not trusted. */
  static List<TrustedIssuer> in(RealmModel realm) {
    List<TrustedIssuer> issuers = new ArrayList<>();
    for (ComponentModel component : componentsOf(realm).toList()) {
      try {
        issuers.add(TrustedIssuer.from(component));
      } catch (ComponentValidationException e) {
        LOG.debugf("Passing over the trusted issuer %s: %s", component.getName(), e.getMessage());
      }
    }
    return issuers;
  }

  private static Stream<ComponentModel> componentsOf(RealmModel realm) {
    return realm
        .getComponentsStream(realm.getId(), KeyProvider.class.getName())
        .filter(component -> ID.equals(component.getProviderId()));
  }

  @Override
  public void validateConfiguration(
      KeycloakSession session, RealmModel realm, ComponentModel component) {
    TrustedIssuer entry = TrustedIssuer.from(component);
    boolean taken =
        in(realm).stream()
            .filter(other -> !other.id().equals(entry.id()))
            .anyMatch(
                other -> other.name().equals(entry.name()) || other.url().equals(entry.url()));
    if (taken) {
      throw new ComponentValidationException("Another trusted issuer has this name or URL.");
    }
  }

  @Override
  public KeyProvider create(KeycloakSession session, ComponentModel component) {
    return Stream::empty;
  }

  @Override
  public void postInit(KeycloakSessionFactory server) {
    server.register(
        event -> {
          if (event instanceof PostMigrationEvent) {
            subscriptions.start(server);
          }
        });
  }

  @Override
  public void close() {
    subscriptions.stop();
  }

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public String getHelpText() {
    return "Trusts the anonymous credentials of an issuer, whose keys are fetched from its URL.";
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return TrustedIssuer.FORM;
  }
}
