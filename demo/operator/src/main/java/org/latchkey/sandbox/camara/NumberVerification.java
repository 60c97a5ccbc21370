package org.latchkey.sandbox.camara;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.latchkey.login.Digests;
import org.latchkey.sandbox.http.Json;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Access;
import org.latchkey.sandbox.network.PhoneNumber;

/** Tells a client which line a device is on. */
final class NumberVerification {
  private NumberVerification() {}

  static ObjectNode verify(Access access, Request request) throws Refusal {
    String line = lineOf(access, Scopes.VERIFY_NUMBER);
    ObjectNode body = request.json();
    Refusal.require(body.size() == 1, "Send either phoneNumber or hashedPhoneNumber.");
    boolean verified;
    if (body.has("phoneNumber")) {
      Optional<PhoneNumber> sent = PhoneNumber.ofE164(body.path("phoneNumber").asText());
      verified = sent.filter(number -> number.e164().equals(line)).isPresent();
    } else {
      String hash = body.path("hashedPhoneNumber").asText();
      Refusal.require(hash.matches("\\p{XDigit}{64}"), "hashedPhoneNumber is a SHA-256 in hex.");
      verified = hash.equalsIgnoreCase(Digests.sha256Hex(line));
    }
    return Json.object().put("devicePhoneNumberVerified", verified);
  }

  static ObjectNode read(Access access) throws Refusal {
    return Json.object().put("devicePhoneNumber", lineOf(access, Scopes.READ_NUMBER));
  }

  private static String lineOf(Access access, String scope) throws Refusal {
    CamaraApis.requireScope(access, scope);
    Access.User user = access.user();
    if (user == null || !user.shownBySim()) {
      throw new Refusal(
          403,
          "NUMBER_VERIFICATION.USER_NOT_AUTHENTICATED_BY_MOBILE_NETWORK",
          "The token was not obtained with the SIM's operator token.");
    }
    return user.number().e164();
  }
}
