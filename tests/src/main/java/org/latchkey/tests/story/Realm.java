package org.latchkey.tests.story;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.latchkey.tests.provider.BackstageProvider;

/** A realm, and what its admin can do to it. Closing deletes it. */
public final class Realm implements AutoCloseable {
  private static final String ACTIONS = "authentication/required-actions/";

  private final Keycloak keycloak;
  private final String name;
  private final Admin admin;
  private final List<Service> services = new CopyOnWriteArrayList<>();

  Realm(Keycloak keycloak, String name) {
    this.keycloak = keycloak;
    this.name = name;
    admin = keycloak.admin().below("realms/" + name);
  }

  public Keycloak keycloak() {
    return keycloak;
  }

  public String name() {
    return name;
  }

  /** The id that the realm's rows carry in the database. */
  public String id() {
    return admin.get("").required("id").asText();
  }

  /** The realm's URL, which is also its issuer. */
  public URI url() {
    return keycloak.server().url().resolve("/realms/" + name);
  }

  public URI url(String path) {
    return URI.create(url() + "/" + path);
  }

  /** The admin API below {@code /admin/realms/NAME}. */
  public Admin admin() {
    return admin;
  }

  public void update(Object changes) {
    admin.update("", changes);
  }

  /** Invites a user, who is made if absent, and returns the enrolment link. */
  public String invite(String username) {
    return invite(username, Map.of());
  }

  public String invite(String username, Map<String, String> attributes) {
    var invitation = Map.of("username", username, "attributes", attributes);
    return admin.post("latchkey-uaf/invitations", invitation).required("link").asText();
  }

  /** Invites a user, who is made if absent, and returns the phone that took the invitation. */
  public Phone enrol(String username) {
    return new Phone().enrol(invite(username));
  }

  /** Makes a user with a complete profile, the address NAME@example.org, and no credential. */
  public User addUser(String username) {
    var profile =
        Map.of(
            "username",
            username,
            "firstName",
            username,
            "lastName",
            "Sample",
            "email",
            username + "@example.org",
            "emailVerified",
            true,
            "enabled",
            true);
    return new User(this, admin.create("users", profile), username);
  }

  public User user(String username) {
    JsonNode found = admin.get("users?exact=true&username=" + Http.encode(username));
    if (found.isEmpty()) {
      throw new IllegalStateException("The realm has no user " + username);
    }
    return new User(this, found.required(0).required("id").asText(), username);
  }

  /** Registers a confidential client that has Keycloak's defaults. */
  public Service addService(String clientId) {
    return addService(clientId, Map.of());
  }

  /** The same, with changes to the client's representation. */
  public Service addService(String clientId, Object changes) {
    var service = new Service(this, clientId, changes);
    services.add(service);
    return service;
  }

  /** Adds another realm as an identity provider, and registers this one there as a service. */
  public void brokerTo(String alias, Realm upstream) {
    String callback = url("broker/" + alias + "/endpoint").toString();
    Service client = upstream.addService(alias, Map.of("redirectUris", List.of(callback)));
    String endpoints = upstream.url("protocol/openid-connect").toString();
    var config =
        Map.of(
            "clientId",
            client.clientId(),
            "clientSecret",
            client.secret(),
            "clientAuthMethod",
            "client_secret_basic",
            "defaultScope",
            "openid profile",
            "authorizationUrl",
            endpoints + "/auth",
            "tokenUrl",
            endpoints + "/token");
    admin.post(
        "identity-provider/instances",
        Map.of("alias", alias, "displayName", "Campus", "providerId", "oidc", "config", config));
  }

  /** Makes an empty top-level flow. */
  public Flow addFlow(String alias) {
    admin.post(
        "authentication/flows",
        Map.of("alias", alias, "providerId", "basic-flow", "topLevel", true, "builtIn", false));
    return flow(alias);
  }

  public Flow flow(String alias) {
    return new Flow(this, alias);
  }

  /** The flow that is bound to browser log-ins. */
  public Flow browserFlow() {
    return flow(admin.get("").required("browserFlow").asText());
  }

  /** Registers a required action if need be, and enables it. */
  public void enableRequiredAction(String id) {
    if (admin.send("GET", ACTIONS + id, "").status() == 404) {
      admin.post("authentication/register-required-action", Map.of("providerId", id, "name", id));
    }
    admin.update(ACTIONS + id, Map.of("enabled", true));
  }

  /** Changes these settings of a required action, and keeps the others. */
  public void configureRequiredAction(String id, Map<String, String> settings) {
    admin.update(ACTIONS + id + "/config", Map.of("config", settings));
  }

  /** The stored events of these types, or of all, newest first. */
  public List<JsonNode> events(String... types) {
    var query = new StringBuilder("events?max=1000");
    for (String type : types) {
      query.append("&type=").append(type);
    }
    return Json.list(admin.get(query.toString()));
  }

  public void clearEvents() {
    admin.delete("events");
  }

  /** The realm as {@code kc.sh export} writes it. */
  public JsonNode export() {
    return admin.get(BackstageProvider.ID + "/export");
  }

  /** The given name with a random ending, for tests that share a realm. */
  public static String unique(String name) {
    return name + "-" + UUID.randomUUID().toString().substring(0, 8);
  }

  @Override
  public void close() {
    services.forEach(Service::stop);
    admin.delete("");
  }
}
