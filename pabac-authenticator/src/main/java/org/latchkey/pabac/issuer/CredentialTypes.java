package org.latchkey.pabac.issuer;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.component.ComponentModel;
import org.keycloak.component.ComponentValidationException;
import org.keycloak.keys.KeyProvider;
import org.keycloak.keys.KeyProviderFactory;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.DefaultKeyProviders;
import org.keycloak.models.utils.PostMigrationEvent;
import org.keycloak.provider.ProviderConfigProperty;
import org.latchkey.login.http.Refused;

/**
 * A credential type is a key provider, because that gives it a form in the admin console. It hands
 * Keycloak no key: its own never sign a token, and stay out of the component and so of every
 * export.
 */
@AutoService(KeyProviderFactory.class)
@SuppressWarnings("rawtypes") // AutoService names the raw interface.
public final class CredentialTypes implements KeyProviderFactory<KeyProvider> {
  /** The commitments for all of a realm's types must fit into one request. */
  private static final int MOST_TYPES = 16;

  private final Upkeep upkeep = new Upkeep();

  @Override
  public String getId() {
    return TypeConfig.PROVIDER;
  }

  @Override
  public String getHelpText() {
    return "An anonymous credential that this realm issues from verified attributes, with Idemix and"
        + " U-Prove keys that are generated and rotated for it.";
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return List.of(
        field(
            TypeConfig.ID,
            "Type ID",
            "How verifiers name this credential, such as identity. It cannot be changed. Wallets"
                + " show the name above.",
            null),
        field(
            TypeConfig.ATTRIBUTES,
            "Attributes",
            "Verified attributes, separated by commas. Add :date or :number to one that verifiers"
                + " should be able to compare without seeing it. A user must have each date and"
                + " number, and may lack any text.",
            null),
        field(
            TypeConfig.AGES,
            "Age thresholds",
            "The ages that a U-Prove token can prove, or the word none. They apply if birthdate is"
                + " among the attributes. Idemix proves any age.",
            TypeConfig.DEFAULT_AGES),
        field(
            TypeConfig.WEEKS,
            "Idemix validity in weeks",
            "From 2 to " + TypeConfig.MOST_WEEKS + ", counted from the Thursday before issuance.",
            String.valueOf(TypeConfig.DEFAULT_WEEKS)),
        field(
            TypeConfig.DAYS,
            "U-Prove validity in days",
            "From 1 to "
                + TypeConfig.MOST_DAYS
                + ". Tokens cannot be revoked, so a lost device can show them for this long.",
            String.valueOf(TypeConfig.DEFAULT_DAYS)),
        new ProviderConfigProperty(
            TypeConfig.REVOCABLE,
            "Revocable",
            "Whether an Idemix credential ends when its device is removed, an attribute changes or"
                + " the user is disabled. Each showing then takes longer.",
            ProviderConfigProperty.BOOLEAN_TYPE,
            "true"));
  }

  private static ProviderConfigProperty field(
      String key, String label, String help, @Nullable String fallback) {
    var field =
        new ProviderConfigProperty(key, label, help, ProviderConfigProperty.STRING_TYPE, fallback);
    field.setRequired(fallback == null);
    return field;
  }

  @Override
  public KeyProvider create(KeycloakSession session, ComponentModel component) {
    return Stream::empty;
  }

  @Override
  public void validateConfiguration(
      KeycloakSession session, RealmModel realm, ComponentModel component) {
    try {
      TypeConfig type = TypeConfig.parse(component);
      requireFit(realm, component);
      new Keys(session, realm).schedule(type.id()).requireRoomFor(type);
    } catch (Refused refused) {
      throw new ComponentValidationException("{0}", refused.sentence());
    }
  }

  private static void requireFit(RealmModel realm, ComponentModel component) throws Refused {
    if (component.getParentId() != null && !component.getParentId().equals(realm.getId())) {
      throw Refused.badRequest("The parentId of a credential type must be its realm's id.");
    }
    String id = TypeConfig.idOf(component);
    int others = 0;
    for (ComponentModel stored : TypeConfig.componentsOf(realm).toList()) {
      boolean itself = stored.getId().equals(component.getId());
      if (itself != TypeConfig.idOf(stored).equals(id)) {
        throw Refused.badRequest(
            itself
                ? "The type ID cannot be changed. Add a new type instead."
                : "This realm has a type with the ID " + id + " already.");
      }
      others += itself ? 0 : 1;
    }
    if (others >= MOST_TYPES) {
      throw Refused.badRequest("A realm has at most " + MOST_TYPES + " credential types.");
    }
  }

  @Override
  public void onCreate(KeycloakSession session, RealmModel realm, ComponentModel component) {
    upkeep.tendKeysAfterCommit(session, realm);
  }

  @Override
  public void onUpdate(
      KeycloakSession session, RealmModel realm, ComponentModel before, ComponentModel after) {
    upkeep.tendKeysAfterCommit(session, realm);
  }

  @Override
  public void preRemove(KeycloakSession session, RealmModel realm, ComponentModel component) {
    Keys keys = new Keys(session, realm);
    keys.schedule(TypeConfig.idOf(component)).terms().forEach(keys::erase);
  }

  @Override
  public void postInit(KeycloakSessionFactory server) {
    server.register(
        event -> {
          if (event instanceof PostMigrationEvent) {
            upkeep.start(server);
          } else if (event instanceof RealmModel.RealmPostCreateEvent created) {
            welcome(created.getKeycloakSession(), created.getCreatedRealm());
          }
        });
  }

  /** An import calls no {@code onCreate}, and makes no default keys if it finds a key provider. */
  private void welcome(KeycloakSession session, RealmModel realm) {
    List<ComponentModel> providers =
        realm.getComponentsStream(realm.getId(), KeyProvider.class.getName()).toList();
    if (!providers.isEmpty()
        && providers.stream().allMatch(found -> found.getProviderId().startsWith("latchkey-"))) {
      DefaultKeyProviders.createProviders(realm);
    }
    if (TypeConfig.componentsOf(realm).findAny().isPresent()) {
      upkeep.tendKeysAfterCommit(session, realm);
    }
  }

  static Upkeep upkeep(KeycloakSession session) {
    KeycloakSessionFactory server = session.getKeycloakSessionFactory();
    return ((CredentialTypes) server.getProviderFactory(KeyProvider.class, TypeConfig.PROVIDER))
        .upkeep;
  }

  @Override
  public void close() {
    upkeep.stop();
  }
}
