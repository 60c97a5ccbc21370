package org.latchkey.protocols.idemix;

import java.math.BigInteger;
import java.util.regex.Pattern;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Whom a proof is for. Its context and its pseudonym's scope both follow from this, and the first
 * line keeps an issuer's domain apart from every service's.
 */
record Domain(String name) {
  private static final Pattern URL = Pattern.compile("https?://[!-~]*[!-~&&[^/]]");

  static Domain ofIssuer(String url) {
    return new Domain("issuer\n" + requireUrl(url));
  }

  static Domain of(Audience audience) {
    return new Domain("service\n" + audience.verifier() + "\n" + audience.service());
  }

  /** URLs are compared as text, so the commonest second spelling is refused. */
  static String requireUrl(String url) {
    if (url.length() > Limits.URL || !URL.matcher(url).matches()) {
      throw new IllegalArgumentException(
          "An issuer or verifier is named by an HTTP(S) URL in ASCII, with no final slash");
    }
    return url;
  }

  static String readUrl(Json json) throws FormatException {
    String url = json.string();
    return Wire.checked(json, () -> requireUrl(url));
  }

  Pseudonym pseudonymOf(HolderSecret secret) {
    return Pseudonym.of(new Scope(name).power(secret.value()));
  }

  BigInteger context() {
    return Numbers.hashOf(name);
  }
}
