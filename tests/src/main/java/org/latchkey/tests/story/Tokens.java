package org.latchkey.tests.story;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.util.Base64URL;

/** What a service holds after a log-in. {@code claims} are those of the verified ID token. */
public record Tokens(JsonNode claims, String idToken, String accessToken, String refreshToken) {
  public String subject() {
    return claim("sub");
  }

  /** A claim of the ID token that must be there, as text. */
  public String claim(String name) {
    return claims.required(name).asText();
  }

  /** The access token's claims, unverified. */
  public JsonNode accessClaims() {
    String payload =
        accessToken.substring(accessToken.indexOf('.') + 1, accessToken.lastIndexOf('.'));
    return Json.of(new Base64URL(payload).decodeToString());
  }
}
