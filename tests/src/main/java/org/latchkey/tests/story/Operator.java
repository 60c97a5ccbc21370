package org.latchkey.tests.story;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.latchkey.tests.server.Checkout;

/** A sandbox operator in a realm of its own, as its admin sees it. Closing deletes the realm. */
public final class Operator implements AutoCloseable {
  private static final String ROUTES = "sandbox-operator";
  private static final int FICTIONAL_NUMBERS = 100;

  private final Realm realm;
  private final Admin admin;
  private final AtomicInteger linesGiven = new AtomicInteger();

  public Operator(Keycloak keycloak) {
    Path template = Checkout.file("demo/operator/src/main/realms/mno.json");
    try {
      realm = keycloak.realm(Json.of(Files.readString(template)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    admin = realm.admin().below(ROUTES);
  }

  public Realm realm() {
    return realm;
  }

  /** An address of the sandbox, such as {@code v2/discovery} or {@code modern/token}. */
  public URI url(String path) {
    return realm.url(ROUTES + "/" + path);
  }

  /** Makes a realm a client, under its name and with its keys, and gives its settings. */
  public JsonNode register(Realm client, URI... redirectUris) {
    return register(client.name(), client.url("protocol/openid-connect/certs"), redirectUris);
  }

  public JsonNode register(String name, URI jwksUrl, URI... redirectUris) {
    var registration = Map.of("jwksUrl", jwksUrl, "redirectUris", redirectUris);
    return admin.send("PUT", "applications/" + Http.encode(name), registration).orThrow().json();
  }

  /** Replaces a client's secrets at the operators, and gives its settings. */
  public JsonNode renewSecrets(String name) {
    return admin.post("applications/" + Http.encode(name) + "/new-secrets", "{}");
  }

  /** A line with the next fictional number. */
  public Line newLine() {
    int index = linesGiven.getAndIncrement();
    if (index >= FICTIONAL_NUMBERS) {
      throw new IllegalStateException("This operator has given out all fictional numbers");
    }
    return line("+120255501%02d".formatted(index));
  }

  public Line line(String number) {
    return new Line(admin, number);
  }

  /** Spoils the next ID token, as {@code lower_acr} does. */
  public void fail(String fault) {
    order(Map.of("fault", fault));
  }

  /** Spoils the next reply of one endpoint. */
  public void fail(String fault, String at) {
    order(Map.of("fault", fault, "at", at));
  }

  /** Orders any fault, such as {@code {'fault': 'delay', 'at': 'token', 'seconds': 3}}. */
  public void order(Object fault) {
    admin.post("faults", fault);
  }

  public void clearFaults() {
    admin.delete("faults");
  }

  public void rotateKey(String operator) {
    admin.post("operators/" + operator + "/new-key", "{}");
  }

  @Override
  public void close() {
    realm.close();
  }
}
