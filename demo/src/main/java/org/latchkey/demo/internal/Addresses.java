package org.latchkey.demo.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.latchkey.demo.internal.shop.Shop;

/**
 * Where browsers and wallets find the demo: at its own ports, or at a proxy in front of them.
 *
 * @param keycloak an origin, as browsers write it
 * @param site the origin of the tour and the shop
 */
record Addresses(Ports ports, URI keycloak, URI site) {
  private static final int HTTPS_PORT = 443;
  private static final int HIGHEST_PORT = 65535;

  static Addresses local(Ports ports) {
    return new Addresses(ports, ports.keycloakUrl(), ports.siteUrl());
  }

  /** Takes the values of {@code --keycloak-url} and {@code --shop-url}. */
  static Addresses of(Ports ports, @Nullable String keycloak, @Nullable String site) {
    if (keycloak == null && site == null) {
      return local(ports);
    }
    if (keycloak == null || site == null) {
      throw DemoFailure.wrongCall("--keycloak-url and --shop-url go together: give both.");
    }
    var addresses =
        new Addresses(ports, origin("--keycloak-url", keycloak), origin("--shop-url", site));
    if (addresses.keycloak.equals(addresses.site)) {
      throw DemoFailure.wrongCall("--keycloak-url and --shop-url must differ in host or port.");
    }
    return addresses;
  }

  private static URI origin(String option, String typed) {
    var wrong =
        DemoFailure.wrongCall(
            option + " takes an https address with no path, such as https://demo.example.");
    URI url;
    try {
      url = new URI(typed.strip().toLowerCase(Locale.ROOT));
    } catch (URISyntaxException e) {
      throw wrong;
    }
    int port = url.getPort();
    String origin = "https://" + url.getHost() + (port == -1 ? "" : ":" + port);
    boolean isOrigin = url.toString().equals(origin) || url.toString().equals(origin + "/");
    if (!isOrigin || port == 0 || port > HIGHEST_PORT) {
      throw wrong;
    }
    return URI.create(port == HTTPS_PORT ? "https://" + url.getHost() : origin);
  }

  boolean arePublic() {
    return !equals(local(ports));
  }

  URI realm(String name) {
    return keycloak.resolve("/realms/" + name);
  }

  URI tour() {
    return site.resolve("/");
  }

  URI shop() {
    return site.resolve(Shop.PATH);
  }
}
