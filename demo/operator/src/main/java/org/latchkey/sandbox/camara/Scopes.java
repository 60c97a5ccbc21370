package org.latchkey.sandbox.camara;

import java.util.List;
import org.latchkey.sandbox.http.Refusal;

/** The scopes of a CAMARA token. */
public final class Scopes {
  static final String VERIFY_NUMBER = "number-verification:verify";
  static final String READ_NUMBER = "number-verification:device-phone-number:read";

  public static final List<String> OF_APIS =
      List.of(
          "sim-swap",
          "sim-swap:check",
          "sim-swap:retrieve-date",
          "device-swap",
          "device-swap:check",
          "device-swap:retrieve-date",
          VERIFY_NUMBER,
          READ_NUMBER);

  private Scopes() {}

  /** Every API here is about personal data, so exactly one purpose must be named. */
  static List<String> checked(List<String> scopes) throws Refusal {
    List<String> named = scopes.stream().filter(scope -> !scope.equals("openid")).toList();
    List<String> apis = named.stream().filter(scope -> !scope.matches("dpv:[A-Za-z]+")).toList();
    if (named.size() - apis.size() != 1) {
      throw new Refusal("invalid_scope", "scope needs exactly one dpv: purpose.");
    }
    if (apis.isEmpty() || !OF_APIS.containsAll(apis)) {
      throw new Refusal("invalid_scope", "scope names no API, or one that is not offered.");
    }
    return scopes;
  }
}
