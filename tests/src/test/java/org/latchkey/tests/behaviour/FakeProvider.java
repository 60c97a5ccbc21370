package org.latchkey.tests.behaviour;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.latchkey.tests.server.Machine;
import org.latchkey.tests.story.Json;

/** Another vendor's provider, on loopback, that says whatever a test has it say. */
final class FakeProvider implements AutoCloseable {
  private final HttpServer server;
  private final ECKey key = newKey();
  private final List<String> events = new CopyOnWriteArrayList<>();
  private volatile int eventStatus = 202;
  private volatile int tokenStatus = 200;
  private volatile String tokenReply = "";
  private volatile String tokenRequest = "";
  private volatile boolean down;

  FakeProvider() throws IOException {
    server = HttpServer.create(new InetSocketAddress(Machine.LOOPBACK, 0), 0);
    server.createContext("/", this::handle);
    server.start();
  }

  /** A key under the same id as the provider's own. */
  static ECKey newKey() {
    try {
      return new ECKeyGenerator(Curve.P_256)
          .keyID("key")
          .keyUse(KeyUse.SIGNATURE)
          .algorithm(JWSAlgorithm.ES256)
          .generate();
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
  }

  static String sign(ECKey key, String type, Object claims) {
    var header =
        new JWSHeader.Builder(JWSAlgorithm.ES256)
            .keyID(key.getKeyID())
            .type(new JOSEObjectType(type));
    var token = new JWSObject(header.build(), new Payload(Json.of(claims).toString()));
    try {
      token.sign(new ECDSASigner(key));
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
    return token.serialize();
  }

  String sign(String type, Object claims) {
    return sign(key, type, claims);
  }

  String issuer() {
    return "http://localhost:" + server.getAddress().getPort();
  }

  URI eventsUri() {
    return URI.create(issuer() + "/events");
  }

  List<String> events() {
    return events;
  }

  void answerEventsWith(int status) {
    eventStatus = status;
  }

  void answerCodesWith(int status, String body) {
    tokenStatus = status;
    tokenReply = body;
  }

  /** The form of the last token request. */
  String tokenRequest() {
    return tokenRequest;
  }

  /** While it is down, it drops every connection. */
  void setDown(boolean isDown) {
    down = isDown;
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      String path = exchange.getRequestURI().getPath();
      if (down) {
        return;
      }
      if (path.endsWith("/certs")) {
        reply(exchange, 200, new JWKSet(key).toString());
      } else if (path.endsWith("/token")) {
        tokenRequest = body;
        reply(exchange, tokenStatus, tokenReply);
      } else if ("application/secevent+jwt"
          .equals(exchange.getRequestHeaders().getFirst("Content-Type"))) {
        events.add(body);
        reply(exchange, eventStatus, "");
      }
    }
  }

  private static void reply(HttpExchange exchange, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
