package org.latchkey.login.handoff;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The server's options for the web wallet.
 *
 * @param url where links lead; by default to this server's own copy
 * @param frameAncestors the origins that may frame this server's copy; by default none, since a
 *     page around the wallet can cover what the user approves
 */
record WalletHosting(Optional<URI> url, List<String> frameAncestors) {
  static WalletHosting parse(@Nullable String url, @Nullable String frameAncestors) {
    return new WalletHosting(
        Optional.ofNullable(url).map(WalletHosting::walletUrl),
        frameAncestors == null || frameAncestors.isBlank()
            ? List.of()
            : Arrays.stream(frameAncestors.split(",", -1))
                .map(origin -> frameAncestor(origin.strip()))
                .toList());
  }

  /** The wallet's URL, unless it has the origin of one of these. */
  Optional<URI> elsewhereThan(URI... here) {
    return url.filter(
        wallet -> Arrays.stream(here).noneMatch(uri -> originOf(uri).equals(originOf(wallet))));
  }

  private static URI walletUrl(String text) {
    return secure(text)
        .filter(url -> url.getFragment() == null)
        .orElseThrow(() -> bad("wallet-url must be an https URL without a fragment", text));
  }

  private static String frameAncestor(String text) {
    return secure(text)
        // A content security policy has no way to write an IPv6 address.
        .filter(url -> text.matches("https?://[A-Za-z0-9.-]+(:[0-9]+)?/?"))
        .map(WalletHosting::originOf)
        .orElseThrow(
            () -> bad("wallet-frame-ancestors must be https origins, with commas between", text));
  }

  private static Optional<URI> secure(String text) {
    try {
      return Optional.of(new URI(text)).filter(Links::isSecure);
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  private static String originOf(URI url) {
    int usualPort = "https".equals(url.getScheme()) ? 443 : 80;
    String port = url.getPort() == -1 || url.getPort() == usualPort ? "" : ":" + url.getPort();
    return (url.getScheme() + "://" + url.getHost() + port).toLowerCase(Locale.ROOT);
  }

  private static IllegalArgumentException bad(String rule, String value) {
    return new IllegalArgumentException("Latchkey's " + rule + ", not " + value);
  }
}
