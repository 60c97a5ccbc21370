package org.latchkey.tests.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Keycloak;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;

/** The users of one kind of log-in, in a realm that differs from the others in one step alone. */
final class Crowd {
  private final Kind kind;
  private final Realm realm;
  private final Service shop;
  private final List<UnaryOperator<Tab>> users;

  Crowd(Keycloak keycloak, Kind kind, int size) {
    this.kind = kind;
    realm = keycloak.realm(template(kind));
    shop = realm.addService("shop");
    users =
        IntStream.range(0, Math.max(1, size / kind.slowness()))
            .mapToObj(number -> kind.setUp().apply(realm, "user" + number))
            .toList();
  }

  Kind kind() {
    return kind;
  }

  Realm realm() {
    return realm;
  }

  /** Logs each user in from a new browser, as far as a verified ID token. Returns how many. */
  int takeTurn() {
    for (UnaryOperator<Tab> user : users) {
      shop.redeem(user.apply(new Browser().open(shop.logIn())));
    }
    return users.size();
  }

  private static JsonNode template(Kind kind) {
    JsonNode template = Keycloak.withoutCredentialTypes(Keycloak.template("idc"));
    for (JsonNode execution : template.findParents("authenticator")) {
      if (execution.required("authenticator").asText().equals(Kind.UAF.authenticator())) {
        ((ObjectNode) execution).put("authenticator", kind.authenticator());
      }
    }
    return template;
  }
}
