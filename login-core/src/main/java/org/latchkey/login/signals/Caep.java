package org.latchkey.login.signals;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycloak.utils.StringUtil;
import org.latchkey.login.providers.Setback;

/** The events that we send and understand, in the words of OpenID CAEP and SSF 1.0. */
final class Caep {
  static final String TOKEN_TYPE = "secevent+jwt";
  static final String MEDIA_TYPE = "application/" + TOKEN_TYPE;
  static final String SESSION_REVOKED =
      "https://schemas.openid.net/secevent/caep/event-type/session-revoked";
  static final String RISK_LEVEL_CHANGE =
      "https://schemas.openid.net/secevent/caep/event-type/risk-level-change";

  /** For so long a sender tries, and a receiver accepts. */
  static final Duration LIFETIME = Duration.ofDays(7);

  private static final long SKEW_SECONDS = 60;

  /**
   * An event that has been read.
   *
   * @param subject the user's {@code sub}, unless the event is about something else
   * @param device null where the event is about the whole account
   */
  record Received(
      String id,
      long issuedAt,
      boolean revokesSessions,
      @Nullable String subject,
      @Nullable String device) {}

  private Caep() {}

  static Map<String, Object> device(String issuer, String subject, String device) {
    return Map.of(
        "format", "complex",
        "user", Map.of("format", "iss_sub", "iss", issuer, "sub", subject),
        "device", Map.of("format", "opaque", "id", device));
  }

  /** Reads claims whose signature, issuer and audience have been checked. */
  static Received read(JsonNode claims, long now) throws Setback {
    String id = claims.path("jti").textValue();
    if (StringUtil.isBlank(id)
        || !claims.path("events").isObject()
        || !claims.path("iat").canConvertToLong()) {
      throw Setback.badAnswer("A security event needs jti, iat and events");
    }
    long issuedAt = claims.path("iat").longValue();
    if (issuedAt > now + SKEW_SECONDS || issuedAt <= now - LIFETIME.toSeconds()) {
      throw Setback.badAnswer("The event is dated in the future, or over a week ago");
    }
    JsonNode about = claims.path("sub_id");
    JsonNode user = "complex".equals(about.path("format").textValue()) ? about.path("user") : about;
    String device = about.path("device").path("id").textValue();
    // Something narrower that we cannot place, such as one session, must not pass for the account.
    boolean understood =
        "iss_sub".equals(user.path("format").textValue())
            && claims.path("iss").equals(user.path("iss"))
            && (device != null || !(about.has("device") || about.has("session")));
    return new Received(
        id,
        issuedAt,
        claims.path("events").has(SESSION_REVOKED),
        understood ? user.path("sub").textValue() : null,
        device);
  }
}
