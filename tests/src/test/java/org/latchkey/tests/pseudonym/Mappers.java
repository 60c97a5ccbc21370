package org.latchkey.tests.pseudonym;

import java.util.Map;

/** Protocol mappers, as the admin API takes them. */
final class Mappers {
  static final Map<String, String> PSEUDONYM =
      Map.of(
          "name", "pseudonym",
          "protocol", "openid-connect",
          "protocolMapper", "latchkey-pseudonym-mapper");

  private Mappers() {}
}
