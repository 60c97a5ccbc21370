package org.latchkey.login.handoff;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.http.Routes;

/** The links that open the wallet. The request is in the fragment, which no server sees. */
public final class Links {
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

  private Links() {}

  public static String to(KeycloakSession session, String handle) {
    return format(walletUrl(session), Routes.realmUrl(session), handle);
  }

  public static String walletUrl(KeycloakSession session) {
    return HandOffResourceFactory.walletHosting(session)
        .url()
        .map(URI::toString)
        .orElseGet(
            () ->
                session
                    .getContext()
                    .getUri()
                    .getBaseUriBuilder()
                    .path(WalletPage.PATH)
                    .build()
                    .toString());
  }

  static String format(String walletUrl, String realmUrl, String handle) {
    // A fragment may hold ':' and '/' as they are, which keeps the QR code coarse.
    String realm =
        URLEncoder.encode(realmUrl, StandardCharsets.UTF_8).replace("%3A", ":").replace("%2F", "/");
    return walletUrl + "#realm=" + realm + "&request=" + handle;
  }

  /** Plain HTTP is accepted on loopback only. */
  public static boolean isSecure(URI url) {
    return url.getHost() != null
        && ("https".equals(url.getScheme())
            || ("http".equals(url.getScheme()) && LOOPBACK.contains(url.getHost())));
  }
}
