package org.latchkey.mc.internal.wire;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.latchkey.login.http.Outbound;
import org.latchkey.mc.Trouble;

/**
 * The hosts that an admin allows us to call, and to send a browser to. Addresses come in replies,
 * and nothing else keeps a reply from pointing us at the inner network.
 *
 * @param patterns {@code host}, {@code host:port} or {@code *.domain}; without a port, the scheme's
 */
public record Hosts(List<String> patterns) {
  private static final Pattern PATTERN =
      Pattern.compile("((\\*\\.[a-z0-9-]+\\.)?[a-z0-9][a-z0-9.-]*|\\[::1])(:[0-9]{1,5})?");

  public Hosts {
    patterns = patterns.stream().map(pattern -> pattern.toLowerCase(Locale.ROOT)).toList();
    for (String pattern : patterns) {
      if (!PATTERN.matcher(pattern).matches()) {
        throw new IllegalArgumentException(
            "Write a host as gateway.example.com, gateway.example.com:8443 or *.example.com.");
      }
    }
  }

  /** An absolute address that is safe to call: HTTPS, or plain HTTP on loopback. */
  public static Optional<URI> secure(String address) {
    return Optional.of(address)
        .filter(Outbound::isSafe)
        .map(URI::create)
        .filter(url -> url.getUserInfo() == null && url.getFragment() == null);
  }

  /** These, and the host of an address that the admin gave. */
  public Hosts and(URI configured) {
    return new Hosts(Stream.concat(patterns.stream(), Stream.of(place(configured))).toList());
  }

  public URI allow(String address) throws OperatorFault {
    URI url =
        secure(address)
            .orElseThrow(() -> OperatorFault.badReply("an address in the reply is not HTTPS"));
    String place = place(url);
    for (String pattern : patterns) {
      String wanted = pattern.replaceFirst(":443$", "");
      if (wanted.startsWith("*") ? place.endsWith(wanted.substring(1)) : place.equals(wanted)) {
        return url;
      }
    }
    throw new OperatorFault(Trouble.UNSUPPORTED_OPERATOR, place + " is not an allowed host");
  }

  private static String place(URI url) {
    String port = url.getPort() == -1 || url.getPort() == 443 ? "" : ":" + url.getPort();
    return url.getHost().toLowerCase(Locale.ROOT) + port;
  }
}
