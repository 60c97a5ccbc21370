package org.latchkey.demo.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.latchkey.demo.internal.shop.Registration;
import org.latchkey.demo.internal.shop.Shop;

/** Brings Keycloak to what the demo needs, at every start, and leaves all else as it finds it. */
final class Realms {
  static final String ADMIN_USER = "admin";

  private static final List<String> NAMES =
      Stream.concat(Trust.ISSUERS.stream(), Stream.of(Trust.VERIFIER, Authority.REALM)).toList();
  private static final String SHOP_CLIENT = "shop";
  private static final String TEMPLATE_DIGEST = "latchkey.demo.template";

  private final AdminApi admin;
  private final Path templates;
  private final Path checkout;
  private final Addresses addresses;
  private final Set<String> remarks = new LinkedHashSet<>();

  Realms(AdminApi admin, Path templates, Path checkout, Addresses addresses) {
    this.admin = admin;
    this.templates = templates;
    this.checkout = checkout;
    this.addresses = addresses;
  }

  /** Gives the shop's registration at each realm. */
  List<Registration> setUp(Secrets secrets) throws IOException, InterruptedException {
    keepMasterLocal();
    setUpAdmin(secrets.adminPassword);
    List<String> existing = admin.get("?briefRepresentation=true").findValuesAsText("realm");
    List<Registration> registrations = new ArrayList<>();
    for (String name : NAMES) {
      JsonNode realm = setUpRealm(name, templates.resolve(name + ".json"), existing);
      registrations.add(registerShop(name, realm.path("displayName").asText(name)));
    }
    new Authority(admin, addresses).connect();
    setUpRealm(MobileOperator.REALM, checkout.resolve(MobileOperator.TEMPLATE), existing);
    new MobileOperator(admin, addresses).connect();
    new Trust(admin, addresses).establish();
    return registrations;
  }

  /** What the user should know about the data that {@link #setUp} found. */
  List<String> remarks() {
    return List.copyOf(remarks);
  }

  private JsonNode setUpRealm(String name, Path template, List<String> existing)
      throws IOException, InterruptedException {
    if (!existing.contains(name)) {
      create(template);
    }
    JsonNode realm = admin.get("/" + name);
    if (!realm.path("attributes").path(TEMPLATE_DIGEST).asText().equals(Digest.of(template))) {
      remarks.add(
          "The realm %s is kept as it was, though its template has changed. A new --data folder gets the new one."
              .formatted(name));
    }
    String policy = realm.at("/browserSecurityHeaders/contentSecurityPolicy").asText();
    set(
        realm,
        "browserSecurityHeaders",
        "contentSecurityPolicy",
        Framing.allow(addresses.site(), policy));
    return realm;
  }

  /** Admins log in on this machine, so that a proxy need not pass {@code master} on. */
  private void keepMasterLocal() throws IOException, InterruptedException {
    String url = addresses.arePublic() ? addresses.ports().keycloakUrl().toString() : "";
    set(admin.get("/master"), "attributes", "frontendUrl", url);
  }

  /** Sends the whole realm, since Keycloak resets some settings that an update leaves out. */
  private void set(JsonNode realm, String group, String name, String value)
      throws IOException, InterruptedException {
    if (!realm.path(group).path(name).asText().equals(value)) {
      realm.withObjectProperty(group).put(name, value);
      admin.put("/" + realm.path("realm").asText(), realm);
    }
  }

  /** Sets the password every time, so that {@code demo.json} always holds the right one. */
  private void setUpAdmin(String password) throws IOException, InterruptedException {
    Map<String, Object> user =
        Map.of("username", ADMIN_USER, "enabled", true, "realmRoles", List.of("admin"));
    admin.post("/master/partialImport", Map.of("ifResourceExists", "SKIP", "users", List.of(user)));
    String id = admin.get("/master/users?exact=true&username=" + ADMIN_USER).at("/0/id").asText();
    admin.put(
        "/master/users/" + id + "/reset-password",
        Map.of("type", "password", "value", password, "temporary", false));
  }

  private void create(Path template) throws IOException, InterruptedException {
    var realm = (ObjectNode) new ObjectMapper().readTree(template.toFile());
    realm.withObjectProperty("attributes").put(TEMPLATE_DIGEST, Digest.of(template));
    admin.post("", realm);
  }

  private Registration registerShop(String realm, String displayName)
      throws IOException, InterruptedException {
    String secret = Secrets.newSecret();
    String shopUrl = addresses.shop().toString();
    Map<String, Object> client =
        Map.ofEntries(
            Map.entry("clientId", SHOP_CLIENT),
            Map.entry("name", Shop.NAME),
            Map.entry("secret", secret),
            Map.entry("publicClient", false),
            Map.entry("directAccessGrantsEnabled", false),
            // Or a single sign-on would hand over attributes that no approval has named.
            Map.entry("consentRequired", true),
            Map.entry("baseUrl", shopUrl),
            Map.entry("redirectUris", List.of(addresses.site() + Shop.CALLBACK)),
            Map.entry("webOrigins", List.of()),
            Map.entry(
                "attributes",
                Map.ofEntries(
                    Map.entry("pkce.code.challenge.method", "S256"),
                    Map.entry(
                        "backchannel.logout.url",
                        addresses.site() + Shop.BACK_CHANNEL + "?provider=" + realm),
                    Map.entry("backchannel.logout.session.required", "true"),
                    Map.entry("post.logout.redirect.uris", addresses.site() + Shop.LOGGED_OUT))));
    JsonNode former = admin.register(realm, client);
    if (!former.isMissingNode() && !former.path("baseUrl").asText().equals(shopUrl)) {
      remarks.add(
          "The demo's address has changed. The accounts are kept, but a device answers only at the address where it enrolled.");
    }
    boolean anonymous = realm.equals(Trust.VERIFIER);
    return new Registration(
        realm, displayName, anonymous, addresses.realm(realm), SHOP_CLIENT, secret);
  }
}
