package org.latchkey.demo.internal.shop;

import com.nimbusds.oauth2.sdk.Scope;
import java.util.Arrays;
import java.util.Optional;

/** What the shop asks a provider for. */
enum Ask {
  NOTHING("nothing", "Nothing about me", "openid"),
  PROFILE("profile", "My name and e-mail address", "openid profile email");

  final String id;
  final String label;
  private final String scope;

  Ask(String id, String label, String scope) {
    this.id = id;
    this.label = label;
    this.scope = scope;
  }

  static Optional<Ask> byId(String id) {
    return Arrays.stream(values()).filter(ask -> ask.id.equals(id)).findFirst();
  }

  Scope scope() {
    return Scope.parse(scope);
  }
}
