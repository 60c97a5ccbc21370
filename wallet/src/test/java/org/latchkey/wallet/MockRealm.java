package org.latchkey.wallet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uaf.AcceptedModels;
import org.latchkey.protocols.uaf.AuthenticationRequest;
import org.latchkey.protocols.uaf.DeregistrationRequest.Target;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.protocols.uaf.Metadata;
import org.latchkey.protocols.uaf.Policy;
import org.latchkey.protocols.uaf.Refusal;
import org.latchkey.protocols.uaf.Registration;
import org.latchkey.protocols.uaf.RegistrationRequest;
import org.latchkey.protocols.uaf.TrustedFacets;
import org.latchkey.protocols.uaf.UafRequest;
import org.latchkey.protocols.uaf.UafResponse;
import org.latchkey.protocols.uaf.UafServer;
import org.latchkey.protocols.uaf.Verdict;

/** A realm on loopback that speaks docs/wallet-protocol.md, and misbehaves when told to. */
public final class MockRealm implements AutoCloseable {
  public static final String CODE = "BCDF-GHJK";

  /** The origin of a web wallet that it trusts as a facet. Nothing is served there. */
  public static final String WEB_WALLET = "https://wallet.test";

  static final ObjectMapper JSON = new ObjectMapper();

  private static final Metadata METADATA = Metadata.builtIn();
  private static final AcceptedModels MODELS = AcceptedModels.of(METADATA, List.of());

  static {
    // Or every reply waits 40 ms for a delayed acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  static final class Key {
    final String id = UUID.randomUUID().toString();
    String user;
    String name;
    Registration registration;
    boolean blocked;
  }

  private record Pending(
      String kind, String text, UafRequest request, Function<Key, ObjectNode> result) {}

  /** A call that a mock authority adds: what is signed, and what follows. */
  record Call(String text, Supplier<ObjectNode> result) {}

  static final class Refused extends RuntimeException {
    final ObjectNode body;

    Refused(String error, int uafStatus) {
      body = object().put("error", error).put("message", "No: " + error + ".");
      body.put("uafStatus", uafStatus);
    }
  }

  final Map<KeyName, Key> keys = new LinkedHashMap<>();

  /** The last word of each route that was called. */
  public final List<String> calls = new CopyOnWriteArrayList<>();

  /** Routes that a mock issuer or verifier adds or takes over. */
  public final Map<String, Function<JsonNode, ObjectNode>> routes = new ConcurrentHashMap<>();

  final Map<String, Function<JsonNode, Call>> ownCalls = new ConcurrentHashMap<>();

  /** The result of the call receive, from the user's name and the call. */
  BiFunction<String, JsonNode, ObjectNode> offers;

  /** Every request, as its address, headers and body. */
  public final List<String> seen = new CopyOnWriteArrayList<>();

  /** The port that each call came from, which tells its connection. */
  final List<Integer> ports = new CopyOnWriteArrayList<>();

  private final String realmName;
  private final Map<String, Pending> pending = new HashMap<>();
  private final Map<String, ObjectNode> unsigned = new HashMap<>();
  private final Map<String, HttpHandler> handlers = new ConcurrentHashMap<>();
  private final Map<String, Consumer<ObjectNode>> alterations = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private final String origin;
  private final UafServer uaf;
  private String newestHandle;

  public MockRealm() {
    this("idc");
  }

  public MockRealm(String realmName) {
    this.realmName = realmName;
    try {
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    origin = "http://127.0.0.1:" + server.getAddress().getPort();
    uaf =
        new UafServer(
            url() + "/latchkey-uaf/facets",
            TrustedFacets.of(List.of(origin, WEB_WALLET)),
            METADATA);
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  public String url() {
    return origin + "/realms/" + realmName;
  }

  public String invite(String user) {
    return invite(user, null);
  }

  private synchronized String invite(String user, String parcel) {
    List<KeyName> usable = keysOf(user).stream().filter(name -> !keys.get(name).blocked).toList();
    Policy policy = MODELS.forRegistration(usable).orElseThrow();
    RegistrationRequest request = uaf.startRegistration(Bytes.random(32), "data", user, policy);
    Function<Key, ObjectNode> result =
        key -> {
          key.user = user;
          return usernameOf(key)
              .put("parcel", parcel)
              .set("device", object().put("id", key.id).put("name", key.name));
        };
    return link(begin(new Pending("uaf-enrol", "Enrol as " + user + ".", request, result)));
  }

  public String login() {
    return login("Log in to Shop.");
  }

  public synchronized String login(String text) {
    return link(transaction("uaf-login", text, MODELS.forAnyUser(), MockRealm::usernameOf));
  }

  public synchronized String approval(String user) {
    Optional<Policy> policy = MODELS.forKeys(keysOf(user));
    return link(transaction("uaf-approval", "Add a passkey.", policy, MockRealm::usernameOf));
  }

  /** The link of a request that has no UAF message, and names the user's keys instead. */
  synchronized String handOff(ObjectNode request, String user) {
    String handle = Bytes.random(24).toBase64Url();
    request.put("handle", handle).put("expiresIn", 118).put("realmName", "Authority");
    ArrayNode named = request.putArray("keys");
    for (KeyName key : keysOf(user)) {
      named.addObject().put("aaid", key.aaid().value()).put("keyID", key.keyId().toBase64Url());
    }
    unsigned.put(handle, request);
    return link(handle);
  }

  /** Blocks all of a user's keys, as a counter that went backwards does. */
  public synchronized void block(String user) {
    keysOf(user).forEach(name -> keys.get(name).blocked = true);
  }

  synchronized long counterOf(Account account) {
    return keys.get(account.key()).registration.counter();
  }

  /** The next call of the route goes to this handler instead. */
  public void instead(String route, HttpHandler handler) {
    handlers.put(route, handler);
  }

  /** The next call of the route is carried out, and its reply altered. */
  public void alter(String route, Consumer<ObjectNode> alteration) {
    alterations.put(route, alteration);
  }

  /** The next call of the route is carried out, and its connection dropped. */
  public void loseReplyTo(String route) {
    instead(
        route,
        exchange -> {
          serve(route, JSON.readTree(exchange.getRequestBody()));
          exchange.close();
        });
  }

  public static void reply(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  void handle(HttpExchange exchange) throws IOException {
    String route = exchange.getRequestURI().getPath().replaceAll(".*/", "");
    calls.add(route);
    ports.add(exchange.getRemoteAddress().getPort());
    HttpHandler handler = handlers.remove(route);
    if (handler != null) {
      handler.handle(exchange);
      return;
    }
    try {
      JsonNode body = JSON.readTree(exchange.getRequestBody());
      seen.add(
          exchange.getRequestURI() + " " + exchange.getRequestHeaders().entrySet() + " " + body);
      ObjectNode reply = serve(route, body);
      Optional.ofNullable(alterations.remove(route)).ifPresent(change -> change.accept(reply));
      reply(exchange, 200, JSON.writeValueAsBytes(reply));
    } catch (Refused refused) {
      reply(exchange, 403, JSON.writeValueAsBytes(refused.body));
    }
  }

  private synchronized ObjectNode serve(String route, JsonNode body) {
    if (routes.containsKey(route)) {
      return routes.get(route).apply(body);
    }
    String handle =
        CODE.equals(body.path("code").asText()) ? newestHandle : body.path("handle").asText();
    if (route.equals("calls")) {
      return opened(call(body));
    }
    if (unsigned.containsKey(handle) && !route.equals("answer")) {
      return route.equals("open") ? unsigned.get(handle).deepCopy() : object();
    }
    if (!pending.containsKey(handle)) {
      throw new Refused("expired", 1491);
    }
    if (route.equals("open")) {
      return opened(handle);
    }
    Pending spent = pending.remove(handle);
    return route.equals("refuse") ? object() : spent.result().apply(verify(spent.request(), body));
  }

  private ObjectNode opened(String handle) {
    Pending request = pending.get(handle);
    ObjectNode reply = object().put("handle", handle).put("kind", request.kind());
    reply.put("expiresIn", 118).put("realmName", "Consolidator").put("text", request.text());
    if (request.kind().equals("uaf-login")) {
      reply.putObject("service").put("clientId", "shop").put("name", "Shop").put("host", "s.test");
    }
    return reply.put("uafRequest", request.request().toJson());
  }

  private Key verify(UafRequest request, JsonNode answer) {
    UafResponse response = UafResponse.of(answer.path("uafResponse").asText());
    Verdict verdict =
        request instanceof RegistrationRequest registration
            ? uaf.finishRegistration(registration, response, keys::containsKey, Instant.now())
            : uaf.finishAuthentication(
                (AuthenticationRequest) request,
                response,
                name -> Optional.ofNullable(keys.get(name)).map(key -> key.registration));
    if (verdict instanceof Verdict.Refused refused) {
      if (refused.reason() == Refusal.COUNTER_WENT_BACKWARDS) {
        keys.get(refused.key().orElseThrow()).blocked = true;
        throw new Refused("key_blocked", 1498);
      }
      throw new Refused(
          refused.reason() == Refusal.UNKNOWN_KEY ? "unknown_key" : "not_accepted",
          refused.reason().status());
    }
    if (verdict instanceof Verdict.Authenticated authenticated) {
      Key key = keys.get(authenticated.key());
      if (key.blocked) {
        throw new Refused("key_blocked", 1498);
      }
      key.registration = key.registration.withCounter(authenticated.counter());
      return key;
    }
    Key key = new Key();
    key.name = answer.path("deviceName").asText();
    key.registration = ((Verdict.Registered) verdict).registration();
    keys.put(key.registration.key(), key);
    return key;
  }

  private String call(JsonNode body) {
    KeyName caller = KeyName.of(body.path("aaid").asText(), body.path("keyID").asText());
    Optional<Policy> policy = MODELS.forKeys(List.of(caller));
    if (ownCalls.containsKey(body.path("call").asText())) {
      Call call = ownCalls.get(body.path("call").asText()).apply(body);
      return transaction("uaf-call", call.text(), policy, key -> call.result().get());
    }
    Function<Key, ObjectNode> result =
        key ->
            switch (body.path("call").asText()) {
              case "list-devices" -> devices(key);
              case "add-device" ->
                  object()
                      .put("link", invite(key.user, body.path("parcel").textValue()))
                      .put("expiresIn", 600);
              case "receive" -> offers.apply(key.user, body);
              default -> remove(body.path("device").asText());
            };
    return transaction("uaf-call", "Manage devices.", policy, result);
  }

  private ObjectNode devices(Key caller) {
    ObjectNode result = object();
    ArrayNode devices = result.putArray("devices");
    for (KeyName name : keysOf(caller.user)) {
      Key key = keys.get(name);
      ObjectNode device = devices.addObject().put("id", key.id).put("name", key.name);
      device.put("created", "2026-01-02T03:04:05Z").put("protection", "software");
      device.put("blocked", key.blocked).put("current", key == caller);
    }
    return result;
  }

  private ObjectNode remove(String id) {
    Key key = keys.values().stream().filter(each -> each.id.equals(id)).findAny().orElseThrow();
    keys.remove(key.registration.key());
    return object()
        .put("deregistration", deregistration(Target.key(key.registration.key())))
        .set("device", object().put("id", key.id).put("name", key.name));
  }

  public String deregistration(Target target) {
    return uaf.deregistration(List.of(target)).toJson();
  }

  private String transaction(
      String kind, String text, Optional<Policy> policy, Function<Key, ObjectNode> result) {
    AuthenticationRequest request =
        uaf.startAuthentication(Bytes.random(32), "data", policy.orElseThrow()).withText(text);
    return begin(new Pending(kind, text, request, result));
  }

  private String begin(Pending request) {
    newestHandle = Bytes.random(24).toBase64Url();
    pending.put(newestHandle, request);
    return newestHandle;
  }

  String link(String handle) {
    return origin + "/latchkey/wallet#realm=" + url() + "&request=" + handle;
  }

  private List<KeyName> keysOf(String user) {
    return keys.keySet().stream().filter(name -> user.equals(keys.get(name).user)).toList();
  }

  private static ObjectNode usernameOf(Key key) {
    return object().put("username", key.user);
  }

  static ObjectNode object() {
    return JSON.createObjectNode();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
