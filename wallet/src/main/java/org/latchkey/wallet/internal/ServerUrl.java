package org.latchkey.wallet.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Pattern;

/** Which addresses are safe to send a secret to. */
public final class ServerUrl {
  private static final int MAX_PORT = 65535;

  // By spelling alone: a name that merely resolves to loopback is in the hands of its DNS.
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|\\[::1]|127(\\.(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)){3}");
  private static final Pattern DOT_SEGMENT = Pattern.compile("/\\.\\.?([/;]|$)");

  private ServerUrl() {}

  /**
   * Reads a base URL, dropping any final slash.
   *
   * @throws IllegalArgumentException with the fault as a clause, such as "is not a URL"
   */
  public static URI parse(String text) {
    URI url;
    try {
      int end = text.length();
      while (end > 0 && text.charAt(end - 1) == '/') {
        end--;
      }
      url = new URI(new URI(text.substring(0, end)).toASCIIString());
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException("is not a URL", e);
    }
    boolean plain = "http".equals(url.getScheme());
    require(plain || "https".equals(url.getScheme()), "must begin with https://");
    require(url.getHost() != null && url.getPort() <= MAX_PORT, "has no valid host and port");
    require(url.getRawUserInfo() == null, "must not hold a user name");
    require(url.getRawQuery() == null && url.getRawFragment() == null, "must not hold ? or #");
    require(!DOT_SEGMENT.matcher(url.getPath()).find(), "must not hold . or .. in its path");
    require(
        !plain || LOOPBACK.matcher(url.getHost()).matches(),
        "uses plain HTTP, which is accepted on loopback only");
    return url;
  }

  /** The web origin: scheme, host, and the port unless it is the default. */
  public static String origin(URI url) {
    return url.getScheme() + "://" + host(url);
  }

  /** The host, and the port unless it is the default. */
  public static String host(URI url) {
    int defaultPort = "https".equals(url.getScheme()) ? 443 : 80;
    boolean usual = url.getPort() == -1 || url.getPort() == defaultPort;
    return usual ? url.getHost() : url.getHost() + ":" + url.getPort();
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
