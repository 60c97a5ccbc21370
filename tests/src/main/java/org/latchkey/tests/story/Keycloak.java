package org.latchkey.tests.story;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.latchkey.tests.provider.BackstageProvider;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.server.Server;

/** A running Keycloak, as its admin sees it. */
public final class Keycloak {
  private static final String BACKSTAGE = "realms/master/" + BackstageProvider.ID;

  private final Server server;
  private final Admin admin;
  private volatile Duration clockOffset = Duration.ZERO;

  public Keycloak(Server server) {
    this.server = server;
    admin = new Admin(server.url() + "/admin", new AdminToken(server));
  }

  public Server server() {
    return server;
  }

  /** The whole admin API, below {@code /admin}. */
  public Admin admin() {
    return admin;
  }

  /** A new realm from a template, such as {@code idc}, that issues no credentials. */
  public Realm realmFrom(String template) {
    return realm(withoutCredentialTypes(template(template)));
  }

  /** A new realm from a whole template. Its keys take the server seconds to make. */
  public Realm issuerFrom(String template) {
    return realm(template(template));
  }

  /** A new realm with Keycloak's defaults. */
  public Realm stockRealm() {
    return realm(Json.of("{'realm': 'stock'}"));
  }

  /** Imports a realm under a name of its own, with its events kept. */
  public Realm realm(JsonNode representation) {
    String original = representation.required("realm").asText();
    String name = Realm.unique(original);
    // The name is also part of the consoles' addresses and of the default role's name.
    String renamed =
        representation
            .toString()
            .replaceAll(
                "(\"/realms/|\"/admin/|\"default-roles-)" + Pattern.quote(original) + "(?=[/\"])",
                "$1" + name);
    var changes = Map.of("realm", name, "enabled", true, "eventsEnabled", true);
    admin.post("realms", Json.merge(renamed, changes));
    return existingRealm(name);
  }

  public Realm existingRealm(String name) {
    return new Realm(this, name);
  }

  public static JsonNode template(String name) {
    try {
      return Json.of(
          Files.readString(Checkout.file("keycloak-dist/target/realms/" + name + ".json")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode withoutCredentialTypes(JsonNode template) {
    for (JsonNode providers : template.path("components")) {
      ((ArrayNode) providers)
          .removeIf(each -> each.path("providerId").asText().equals("latchkey-credential-type"));
    }
    return template;
  }

  /** How far the server's clock is ahead of ours. */
  public Duration clockOffset() {
    return clockOffset;
  }

  /** Moves the clock of every realm. A flow test calls its {@code timePasses} instead. */
  public void setClockOffset(Duration offset) {
    admin.put(BACKSTAGE + "/clock/" + offset.toSeconds(), "");
    clockOffset = offset;
  }

  /** All that the server has logged so far. */
  public String log() {
    return server.log();
  }

  /**
   * Runs SQL on the server's database, behind the back of its caches. Returns the rows, if any,
   * with their values as text under lower-case column names.
   */
  public List<JsonNode> sql(String statement, Object... parameters) {
    var body = Map.of("sql", statement, "parameters", parameters);
    return Json.list(admin.post(BACKSTAGE + "/sql", body));
  }
}
