package org.latchkey.demo.internal.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.text.ParseException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** An OpenID provider that says what a test tells it to, which a real one would not. */
final class ScriptedProvider implements AutoCloseable {
  private static final RSAKey PUBLISHED_KEY = newKey();

  final URI issuer;
  final Map<String, Object> idToken = new HashMap<>();
  final Map<String, Object> userInfo = new HashMap<>(Map.of("sub", "pseudonym-1"));
  RSAKey signingKey = PUBLISHED_KEY;

  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  ScriptedProvider() throws IOException {
    issuer = URI.create("http://localhost:" + server.getAddress().getPort());
    long now = Instant.now().getEpochSecond();
    idToken.putAll(Map.of("iss", issuer.toString(), "aud", "shop", "iat", now, "exp", now + 600));
    idToken.putAll(Map.of("sub", "pseudonym-1", "acr", "aal2", "amr", List.of("swk", "new")));
    serve("/.well-known/openid-configuration", this::metadata);
    serve("/keys", () -> new JWKSet(PUBLISHED_KEY).toJSONObject());
    serve(
        "/token",
        () ->
            Map.of(
                "token_type",
                "Bearer",
                "access_token",
                "a",
                "id_token",
                sign(idToken, JOSEObjectType.JWT)));
    serve("/userinfo", () -> userInfo);
    server.start();
  }

  static RSAKey newKey() {
    try {
      return new RSAKeyGenerator(2048).generate();
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
  }

  private Map<String, Object> metadata() {
    return Map.of(
        "issuer",
        issuer.toString(),
        "subject_types_supported",
        List.of("pairwise"),
        "scopes_supported",
        List.of("openid", "behaviour"),
        "jwks_uri",
        issuer + "/keys",
        "authorization_endpoint",
        issuer + "/authorize",
        "token_endpoint",
        issuer + "/token",
        "userinfo_endpoint",
        issuer + "/userinfo",
        "end_session_endpoint",
        issuer + "/logout");
  }

  /** A back-channel logout token for this session. */
  String logOut(String sid) {
    Map<String, Object> claims = new HashMap<>(idToken);
    claims.remove("nonce");
    var events = Map.of("http://schemas.openid.net/event/backchannel-logout", Map.of());
    claims.putAll(Map.of("sid", sid, "jti", "1", "events", events));
    return sign(claims, new JOSEObjectType("logout+jwt"));
  }

  private String sign(Map<String, Object> claims, JOSEObjectType type) {
    try {
      var jwt =
          new SignedJWT(
              new JWSHeader.Builder(JWSAlgorithm.RS256).type(type).build(),
              JWTClaimsSet.parse(claims));
      jwt.sign(new RSASSASigner(signingKey));
      return jwt.serialize();
    } catch (JOSEException | ParseException e) {
      throw new IllegalStateException(e);
    }
  }

  private void serve(String path, Supplier<Map<String, Object>> answer) {
    server.createContext(
        path,
        exchange -> {
          try (exchange) {
            byte[] body = JSONObjectUtils.toJSONString(answer.get()).getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
          }
        });
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
