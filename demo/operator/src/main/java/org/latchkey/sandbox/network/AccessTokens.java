package org.latchkey.sandbox.network;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jwt.JWTClaimsSet;
import java.time.Duration;
import java.util.Optional;
import org.latchkey.sandbox.http.Json;
import org.latchkey.sandbox.http.Request;

/** One operator's opaque access tokens, and the replies that carry them. */
public final class AccessTokens {
  private static final Duration LIFESPAN = Duration.ofMinutes(5);

  private final Gateway gateway;
  private final Records<Access> tokens;

  AccessTokens(Gateway gateway) {
    this.gateway = gateway;
    tokens = gateway.records("token", Access.class);
  }

  /** The token endpoint's reply, so far without an ID token. */
  public ObjectNode issue(Access access) {
    ObjectNode reply = Json.object().put("access_token", tokens.add(access, LIFESPAN));
    return gateway.operator().isOld()
        ? reply.put("token_type", "bearer").put("expires_in", Long.toString(LIFESPAN.toSeconds()))
        : reply.put("token_type", "Bearer").put("expires_in", LIFESPAN.toSeconds());
  }

  /** The claims that every ID token has. */
  public JWTClaimsSet.Builder idToken(Application client, Access.User user) {
    long now = gateway.now().getEpochSecond();
    return new JWTClaimsSet.Builder()
        .issuer(gateway.issuer())
        .subject(user.pcr())
        .audience(gateway.clientIdOf(client))
        .claim("azp", gateway.clientIdOf(client))
        .claim("iat", now)
        .claim("exp", now + LIFESPAN.toSeconds());
  }

  public Optional<Access> of(Request request) {
    return request.authorization("Bearer").flatMap(tokens::get);
  }
}
