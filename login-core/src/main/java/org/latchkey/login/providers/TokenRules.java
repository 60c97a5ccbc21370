package org.latchkey.login.providers;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.utils.StringUtil;
import org.latchkey.login.Digests;

/** What a signed token must say, by OpenID Connect Core 3.1.3.7. */
final class TokenRules {
  /** How far two providers' clocks may differ. */
  static final long SKEW_SECONDS = 60;

  private static final int LONGEST_SUBJECT = 255;

  /**
   * What one authorization request asked.
   *
   * @param at when, in epoch seconds
   * @param maxAge its {@code max_age}, if it had one
   */
  record Asked(String nonce, long at, @Nullable Long maxAge) {}

  private TokenRules() {}

  static void requireAddressed(JsonNode claims, String issuer, String clientId) throws Setback {
    require(issuer.equals(claims.path("iss").textValue()), "is from another issuer");
    JsonNode audience = claims.path("aud");
    Stream<JsonNode> audiences = audience.isArray() ? audience.valueStream() : Stream.of(audience);
    require(audiences.anyMatch(one -> clientId.equals(one.textValue())), "is for another client");
    require(
        !claims.has("azp") || clientId.equals(claims.path("azp").textValue()),
        "was issued to another client");
  }

  /** An ID token must have been made for this very request, and after it. */
  static void requireFresh(JsonNode claims, Asked asked, long now) throws Setback {
    require(Digests.areEqual(asked.nonce(), claims.path("nonce").asText()), "has another nonce");
    String subject = claims.path("sub").textValue();
    require(StringUtil.isNotBlank(subject) && subject.length() <= LONGEST_SUBJECT, "names nobody");
    require(time(claims, "exp") > now - SKEW_SECONDS, "has expired");
    long issued = time(claims, "iat");
    require(issued >= asked.at() - SKEW_SECONDS, "is older than the request");
    require(issued <= now + SKEW_SECONDS, "is dated in the future");
    require(!claims.has("nbf") || time(claims, "nbf") <= now + SKEW_SECONDS, "is not valid yet");
    Long maxAge = asked.maxAge();
    require(
        maxAge == null || time(claims, "auth_time") >= asked.at() - maxAge - SKEW_SECONDS,
        "rests on an older log-in than was asked for");
  }

  private static long time(JsonNode claims, String name) throws Setback {
    require(claims.path(name).canConvertToLong(), "lacks " + name);
    return claims.path(name).longValue();
  }

  private static void require(boolean holds, String otherwise) throws Setback {
    if (!holds) {
      throw Setback.badAnswer("The token " + otherwise);
    }
  }
}
