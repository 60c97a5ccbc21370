package org.latchkey.demo.internal.tour;

import java.util.List;
import java.util.Map;

/**
 * What the counter has an issuer vouch for. None of it is a profile field, which an invitation
 * would overwrite.
 */
record Offer(String realm, Map<String, String> attributes) {
  static final Offer AGE = new Offer("idc", Map.of("birthdate", "2001-04-09"));
  static final Offer STUDENT = new Offer("idp", Map.of("student", "true"));

  /** Only an account: the authority vouches for nothing until it has been taught. */
  static final Offer AUTHORITY = new Offer("baa", Map.of());

  static final List<Offer> ALL = List.of(AGE, STUDENT, AUTHORITY);

  String path() {
    return "/counter/" + realm;
  }
}
