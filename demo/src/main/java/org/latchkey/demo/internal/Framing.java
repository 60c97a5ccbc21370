package org.latchkey.demo.internal;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.Arrays;
import java.util.stream.Stream;

/** Lets the tour, and no other site, hold Keycloak's pages in a frame. */
final class Framing {
  private static final String DIRECTIVE = "frame-ancestors";

  private Framing() {}

  /**
   * The policy with that one directive replaced. Browsers then disregard {@code X-Frame-Options},
   * so that header stays as it is.
   */
  static String allow(URI tour, String policy) {
    Stream<String> others =
        Arrays.stream(policy.split(";"))
            .map(String::strip)
            .filter(directive -> !directive.isEmpty() && !directive.startsWith(DIRECTIVE));
    return Stream.concat(others, Stream.of(DIRECTIVE + " 'self' " + tour)).collect(joining("; "));
  }
}
