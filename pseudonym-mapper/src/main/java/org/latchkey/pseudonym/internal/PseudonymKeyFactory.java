package org.latchkey.pseudonym.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.jboss.logging.Logger;
import org.keycloak.Config;
import org.keycloak.common.util.MultivaluedHashMap;
import org.keycloak.component.ComponentFactory;
import org.keycloak.component.ComponentModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.ModelException;
import org.keycloak.models.RealmModel;
import org.keycloak.provider.ProviderConfigProperty;

/** Tells Keycloak how to treat the key's component: hide it, and check it on import. */
@AutoService(PseudonymKeyFactory.class)
public final class PseudonymKeyFactory implements ComponentFactory<PseudonymKey, PseudonymKey> {
  static final String ID = "latchkey-pseudonym-key";

  private static final Logger LOG = Logger.getLogger(PseudonymKeyFactory.class);

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public String getHelpText() {
    return "The secret from which the realm's pseudonyms are derived.";
  }

  /** The admin API then neither lists, changes nor deletes the component. */
  @Override
  public boolean isInternal() {
    return true;
  }

  /** What is not declared here is left out of the admin console's partial export. */
  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return List.of();
  }

  @Override
  public PseudonymKey create(KeycloakSession session, ComponentModel component) {
    return PseudonymKey.readFrom(component);
  }

  @Override
  public void validateConfiguration(
      KeycloakSession session, RealmModel realm, ComponentModel component) {
    if (RealmKeys.stored(realm).filter(key -> !key.getId().equals(component.getId())).isPresent()) {
      throw new ModelException("A realm can have only one pseudonym key");
    }
    if (component.getConfig() == null || component.getConfig().isEmpty()) {
      LOG.warnf(
          "Realm %s was imported without its pseudonym key, as from a partial export. It gets a"
              + " new key, so services will see new subjects.",
          realm.getName());
      component.setConfig(new MultivaluedHashMap<>());
      PseudonymKey.generateInto(component);
    }
    PseudonymKey.readFrom(component);
  }

  @Override
  public void init(Config.Scope config) {}

  @Override
  public void postInit(KeycloakSessionFactory factory) {}

  @Override
  public void close() {}
}
