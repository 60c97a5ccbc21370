package org.latchkey.mc.internal.signals;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.Members;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;
import org.latchkey.mc.internal.wire.Transport;

/**
 * Gets access tokens as CAMARA's security profile prescribes. None of these grants shows that the
 * user holds the phone: they only open the operator's records.
 *
 * @param backchannelUrl for CIBA
 * @param purpose such as {@code dpv:FraudPreventionAndDetection}; empty if the contract names none
 */
public record CamaraTokens(
    Grant grant,
    String clientId,
    URI tokenUrl,
    URI backchannelUrl,
    String purpose,
    Signer signer,
    Pause pause,
    Transport transport,
    InstantSource clock) {
  /** A user is waiting, and so is a thread. */
  static final Duration LONGEST_POLLING = Duration.ofSeconds(20);

  private static final Duration ASSERTION_LIFESPAN = Duration.ofMinutes(2);
  private static final int DEFAULT_INTERVAL_SECONDS = 5;
  private static final int SLOW_DOWN_SECONDS = 5;

  /** The way that the operator demands. */
  public enum Grant {
    CLIENT_CREDENTIALS,
    CIBA,
    JWT_BEARER;

    /** A call with such a token must not name the number again. */
    boolean namesSubscriber() {
      return this != CLIENT_CREDENTIALS;
    }
  }

  /** Makes a JWT with a key whose public half the operator has. */
  public interface Signer {
    String sign(Map<String, Object> claims);
  }

  /** Lets time pass between two polls. */
  public interface Pause {
    void take(Duration length) throws InterruptedException;
  }

  String obtain(String apiScope, PhoneNumber number) throws OperatorFault {
    String scope = (purpose + " " + apiScope).strip();
    String subscriber = "tel:" + number.e164();
    return switch (grant) {
      case CLIENT_CREDENTIALS ->
          send(tokenUrl, Map.of("grant_type", "client_credentials", "scope", scope)).accessToken();
      case JWT_BEARER -> byAssertion(scope, subscriber);
      case CIBA ->
          poll(
              send(backchannelUrl, Map.of("scope", "openid " + scope, "login_hint", subscriber))
                  .json());
    };
  }

  /** The assertion authenticates the client as well, and carries the scope. */
  private String byAssertion(String scope, String subscriber) throws OperatorFault {
    String assertion = assertion(tokenUrl, Map.of("sub", subscriber, "scope", scope));
    var form =
        Map.of("grant_type", "urn:ietf:params:oauth:grant-type:jwt-bearer", "assertion", assertion);
    return transport.send(Call.post(tokenUrl, form)).accessToken();
  }

  private String poll(JsonNode started) throws OperatorFault {
    var form =
        Map.of(
            "grant_type",
            "urn:openid:params:grant-type:ciba",
            "auth_req_id",
            Members.text(started, "auth_req_id"));
    Instant deadline = clock.instant().plus(LONGEST_POLLING);
    long seconds = Math.max(1, started.path("interval").asInt(DEFAULT_INTERVAL_SECONDS));
    while (true) {
      Reply reply = send(tokenUrl, form);
      String error = reply.error().orElse("");
      if (error.equals("slow_down")) {
        seconds += SLOW_DOWN_SECONDS;
      } else if (!error.equals("authorization_pending")) {
        return reply.accessToken();
      }
      waitUnlessPast(deadline, Duration.ofSeconds(seconds));
    }
  }

  private void waitUnlessPast(Instant deadline, Duration interval) throws OperatorFault {
    if (clock.instant().plus(interval).isAfter(deadline)) {
      throw new OperatorFault(Trouble.TIMED_OUT, "the CIBA request is still pending");
    }
    try {
      pause.take(interval);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OperatorFault(Trouble.TIMED_OUT, "interrupted between two polls");
    }
  }

  /** Authenticated by {@code private_key_jwt}, with an assertion for this one call. */
  private Reply send(URI url, Map<String, String> parameters) throws OperatorFault {
    Map<String, String> form = new HashMap<>(parameters);
    form.put("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer");
    form.put("client_assertion", assertion(url, Map.of("sub", clientId)));
    return transport.send(Call.post(url, form));
  }

  private String assertion(URI audience, Map<String, String> particulars) {
    Instant now = clock.instant();
    Map<String, Object> claims = new HashMap<>(particulars);
    claims.put("iss", clientId);
    claims.put("aud", audience.toString());
    claims.put("jti", UUID.randomUUID().toString());
    claims.put("iat", now.getEpochSecond());
    claims.put("exp", now.plus(ASSERTION_LIFESPAN).getEpochSecond());
    return signer.sign(claims);
  }
}
