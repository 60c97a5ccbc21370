package org.latchkey.login.handoff;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.keycloak.headers.SecurityHeadersProvider;
import org.keycloak.utils.KeycloakSessionUtil;

/**
 * Where a link leads when a browser opens it. The path is outside every realm, so that no realm's
 * cookies travel here and all realms share one wallet.
 */
@Path(WalletPage.PATH)
public final class WalletPage {
  static final String PATH = "/latchkey/wallet/";

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; base-uri 'none';"
          + " form-action 'none'; frame-ancestors 'none'";

  @GET
  public Response page() throws IOException {
    return file("index.html", "text/html");
  }

  @GET
  @Path("page.js")
  public Response script() throws IOException {
    return file("page.js", "text/javascript");
  }

  @GET
  @Path("page.css")
  public Response styles() throws IOException {
    return file("page.css", "text/css");
  }

  private static Response file(String name, String type) throws IOException {
    // Keycloak would replace the policy below with its own, which allows any script.
    KeycloakSessionUtil.getKeycloakSession()
        .getProvider(SecurityHeadersProvider.class)
        .options()
        .skipHeaders();
    try (InputStream content = WalletPage.class.getResourceAsStream("/latchkey-wallet/" + name)) {
      return Response.ok(Objects.requireNonNull(content).readAllBytes(), type + "; charset=utf-8")
          .header("Content-Security-Policy", POLICY)
          .header("X-Content-Type-Options", "nosniff")
          .header("Referrer-Policy", "no-referrer")
          .header("Cache-Control", "no-cache")
          .build();
    }
  }
}
