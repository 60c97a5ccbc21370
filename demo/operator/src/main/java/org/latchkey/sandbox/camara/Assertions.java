package org.latchkey.sandbox.camara;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.Records;

/** Checks what a client signs: {@code private_key_jwt}, and the JWT bearer grant's assertion. */
public final class Assertions {
  public static final List<String> ALGORITHMS = List.of("RS256", "PS256", "ES256");

  private static final String TYPE = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
  private static final Duration LONGEST_LIFE = Duration.ofMinutes(5);
  private static final Duration CLOCK_SKEW = Duration.ofSeconds(10);
  private static final int FETCH_TIMEOUT_MILLIS = 10_000;
  private static final int MAX_KEY_SET_BYTES = 64 * 1024;

  /** An assertion that holds, and who made it. */
  record Signed(Application client, JWTClaimsSet claims) {}

  private final Gateway gateway;
  private final String urlCalled;

  Assertions(Gateway gateway, String path) {
    this.gateway = gateway;
    urlCalled = gateway.url(path);
  }

  Application authenticate(Request request, Parameters form) throws Refusal {
    Function<String, Refusal> refusal = why -> new Refusal(401, "invalid_client", why);
    if (request.header("Authorization").isPresent()
        || form.has("client_secret")
        || !form.optional("client_assertion_type").orElse("").equals(TYPE)) {
      throw refusal.apply("CAMARA takes private_key_jwt alone.");
    }
    Signed signed = verify(form.optional("client_assertion").orElse(""), refusal);
    String clientId = gateway.clientIdOf(signed.client());
    if (!clientId.equals(signed.claims().getSubject())
        || !clientId.equals(form.optional("client_id").orElse(clientId))) {
      throw refusal.apply("sub, and client_id if it is sent, must equal iss.");
    }
    return signed.client();
  }

  Signed verify(String assertion, Function<String, Refusal> refusal) throws Refusal {
    try {
      SignedJWT token = SignedJWT.parse(assertion);
      JWTClaimsSet claims = token.getJWTClaimsSet();
      Application client =
          Optional.ofNullable(claims.getIssuer())
              .flatMap(gateway::client)
              .orElseThrow(() -> refusal.apply("iss is no client of this operator."));
      var processor = new DefaultJWTProcessor<SecurityContext>();
      processor.setJWSKeySelector(keysOf(client));
      processor.setJWTClaimsSetVerifier((signed, context) -> {});
      processor.process(token, null);
      Optional<String> flaw = flawOf(claims).or(() -> spend(claims));
      if (flaw.isPresent()) {
        throw refusal.apply(flaw.get());
      }
      return new Signed(client, claims);
    } catch (IOException e) {
      throw refusal.apply("The client has no jwksUrl, or it gave no keys.");
    } catch (ParseException | BadJOSEException | JOSEException e) {
      throw refusal.apply("The assertion is no JWT signed by a key at the client's jwksUrl.");
    }
  }

  /** Fetched at every call, so that a client's new key counts at once. */
  private static JWSVerificationKeySelector<SecurityContext> keysOf(Application client)
      throws IOException, ParseException {
    URI url = Optional.ofNullable(client.jwksUrl()).orElseThrow(IOException::new);
    JWKSet keys =
        JWKSet.load(url.toURL(), FETCH_TIMEOUT_MILLIS, FETCH_TIMEOUT_MILLIS, MAX_KEY_SET_BYTES);
    return new JWSVerificationKeySelector<>(
        ALGORITHMS.stream().map(JWSAlgorithm::parse).collect(Collectors.toSet()),
        new ImmutableJWKSet<>(keys));
  }

  /** By the sandbox's clock, which the library's own checks would not use. */
  private Optional<String> flawOf(JWTClaimsSet claims) {
    if (!claims.getAudience().equals(List.of(urlCalled))) {
      return Optional.of("aud must be " + urlCalled + ".");
    }
    if (claims.getExpirationTime() == null
        || claims.getIssueTime() == null
        || claims.getJWTID() == null) {
      return Optional.of("exp, iat and jti are required.");
    }
    Instant issued = claims.getIssueTime().toInstant();
    Instant expires = claims.getExpirationTime().toInstant();
    if (issued.isAfter(gateway.now().plus(CLOCK_SKEW)) || !expires.isAfter(gateway.now())) {
      return Optional.of("The assertion has expired, or was issued in the future.");
    }
    return expires.isAfter(issued.plus(LONGEST_LIFE))
        ? Optional.of("An assertion may live " + LONGEST_LIFE.toSeconds() + " seconds at most.")
        : Optional.empty();
  }

  private Optional<String> spend(JWTClaimsSet claims) {
    Records<Boolean> spent = gateway.records("assertion", Boolean.class);
    String name = claims.getIssuer() + " " + claims.getJWTID();
    if (spent.get(name).isPresent()) {
      return Optional.of("This jti has been used.");
    }
    spent.put(name, true, LONGEST_LIFE.plus(CLOCK_SKEW));
    return Optional.empty();
  }
}
