package org.latchkey.wallet;

import static org.latchkey.wallet.MockRealm.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.Attribute;
import org.latchkey.protocols.idemix.Commitment;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.idemix.Issuer;
import org.latchkey.protocols.idemix.IssuerPrivateKey;
import org.latchkey.protocols.idemix.Offer;
import org.latchkey.protocols.idemix.Pseudonym;
import org.latchkey.protocols.idemix.Query;
import org.latchkey.protocols.idemix.RevocationHandle;
import org.latchkey.protocols.idemix.TrustedKey;
import org.latchkey.protocols.idemix.Verdict;
import org.latchkey.protocols.uprove.BlindedBatch;
import org.latchkey.protocols.uprove.DeviceProof;
import org.latchkey.protocols.uprove.IssuerKey;
import org.latchkey.protocols.uprove.IssuerSession;
import org.latchkey.protocols.uprove.Schema;

/** A realm that issues one type, by docs/credential-protocol.md, to one wallet at a time. */
public final class MockIssuer implements AutoCloseable {
  public static final int BATCH = 3;

  private static final IssuerPrivateKey KEY =
      IssuerPrivateKey.generate(1, Instant.now().plus(Duration.ofDays(365)), 3);
  private static final String KEY_PROOF = KEY.prove().toJson();
  private static final Bytes NONCE = Bytes.random(32);

  public final MockRealm realm;

  /** What each user gets. One who is not here is offered nothing. */
  public final Map<String, Map<String, String>> users = new HashMap<>();

  final String id;
  public final IssuerKey tokenKey;
  public final Map<String, Pseudonym> pins = new HashMap<>();
  final CredentialType type;
  public Duration ahead = Duration.ZERO;

  private final String name;
  private final Issuer issuer;
  private final org.latchkey.protocols.uprove.Issuer tokens;
  private final Map<String, RevocationHandle> handles = new HashMap<>();
  private Optional<Accumulator> accumulator;
  private String user;
  private Offer offer;
  private IssuerSession session;

  private MockIssuer(
      String realmName, String name, List<Attribute> attributes, List<String> inTokens) {
    this.realm = new MockRealm(realmName);
    this.name = name;
    id = name.toLowerCase(Locale.ROOT);
    type = new CredentialType(id + ".1a2b", attributes, 4);
    issuer = new Issuer(realm.url(), KEY);
    accumulator = Optional.of(issuer.newAccumulator(now())).filter(any -> type.isRevocable());
    tokenKey = IssuerKey.generate(new Schema(id, inTokens, 7));
    tokens = new org.latchkey.protocols.uprove.Issuer(tokenKey);
    realm.offers = (who, call) -> unchecked(() -> offers(who, call));
    realm.routes.put(Catalogue.PATH, none -> catalogue());
    realm.routes.put("commit", body -> unchecked(() -> commit(body)));
    realm.routes.put("sign", body -> unchecked(() -> sign(body)));
  }

  /** Alice is an adult from Cyprus. Bob is ten, and has no nationality on record. */
  public static MockIssuer identity() {
    var idc =
        new MockIssuer(
            "idc",
            "Identity",
            List.of(
                Attribute.date("birthdate"),
                Attribute.optionalText("nationality"),
                Attribute.revocation()),
            List.of("nationality", "age_over_18"));
    idc.users.put("alice", Map.of("birthdate", "1969-07-20", "nationality", "CY"));
    idc.users.put("bob", Map.of("birthdate", today().minusYears(10).toString()));
    return idc;
  }

  public static MockIssuer student() {
    var idp =
        new MockIssuer("idp", "Student", List.of(Attribute.text("student")), List.of("student"));
    idp.users.put("alice", Map.of("student", "true"));
    return idp;
  }

  public static LocalDate today() {
    return LocalDate.now(ZoneOffset.UTC);
  }

  static <T> T unchecked(Callable<T> work) {
    try {
      return work.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  public Query query() {
    return Query.of(realm.url(), type);
  }

  TrustedKey trusted() {
    return new TrustedKey(realm.url(), type, KEY.publicKey(), accumulator);
  }

  public void revoke(String who) {
    revoke(List.of(handles.get(who)));
  }

  /** More revocations of other credentials than a request carries. */
  public void revokeManyOthers() {
    List<RevocationHandle> others = new ArrayList<>();
    for (BigInteger prime = BigInteger.ONE.shiftLeft(194); others.size() <= 100; ) {
      prime = prime.nextProbablePrime();
      String json = object().put("version", 1).put("e", prime.toByteArray()).toString();
      others.add(unchecked(() -> RevocationHandle.fromJson(json)));
    }
    revoke(others);
  }

  private void revoke(List<RevocationHandle> revoked) {
    accumulator = accumulator.map(current -> issuer.revoke(current, revoked, now()));
  }

  ObjectNode catalogue() {
    var key = new Catalogue.IdemixKey(type, KEY.publicKey(), accumulator);
    var entry = new Catalogue.Entry(id, name, List.of(key), List.of(tokenKey.parameters()));
    String json = new Catalogue(realm.url(), "Consolidator", List.of(entry)).toJson();
    return (ObjectNode) unchecked(() -> MockRealm.JSON.readTree(json));
  }

  private Instant now() {
    return Instant.now().plus(ahead);
  }

  private ObjectNode offers(String who, JsonNode call) throws Exception {
    user = who;
    ObjectNode result = object().put("ticket", "T1");
    ArrayNode offers = result.putArray("offers");
    ArrayNode notOffered = result.putArray("notOffered");
    if (!users.containsKey(who)) {
      notOffered
          .addObject()
          .put("type", id)
          .put("name", name)
          .put("message", "Nothing is verified.");
      return result;
    }
    ObjectNode offered = offers.addObject().put("type", id);
    String keyId = tokenKey.parameters().keyId().toBase64Url();
    offered.putObject("uProve").put("kid", keyId).put("nonce", NONCE.toBase64Url());
    if (!call.has("stack") || !pins.containsKey(who)) {
      offer = issuer.startIssuance(type, users.get(who), now());
      offered.put("idemix", offer.toJson()).put("keyProof", KEY_PROOF);
    }
    return result;
  }

  private ObjectNode commit(JsonNode body) throws Exception {
    ObjectNode result = object().put("ticket", "T2");
    if (body.path("idemix").has(id)) {
      Commitment commitment = Commitment.fromJson(body.path("idemix").path(id).asText());
      Optional<Pseudonym> pin = Optional.ofNullable(pins.get(user));
      if (!(issuer.finishIssuance(offer, commitment, pin, accumulator)
          instanceof Verdict.Issued issued)) {
        throw new MockRealm.Refused("wrong_secret", 1403);
      }
      pins.put(user, issued.pin());
      issued.handle().ifPresent(handle -> handles.put(user, handle));
      result.putObject("idemix").put(id, issued.signature().toJson());
    }
    if (body.path("uProve").has(id)) {
      DeviceProof proof = DeviceProof.fromJson(body.path("uProve").path(id).asText());
      var started = tokens.start(tokens.checkDevice(proof, NONCE), tokenValues(), BATCH, now());
      session = started.session();
      result.putObject("uProve").put(id, started.offer().toJson());
    }
    return result;
  }

  private Map<String, String> tokenValues() {
    Map<String, String> known = new HashMap<>(users.get(user));
    if (known.containsKey("birthdate")) {
      int age = LocalDate.parse(known.get("birthdate")).until(today()).getYears();
      known.put("age_over_18", String.valueOf(age >= 18));
    }
    return tokenKey.parameters().attributeNames().stream()
        .collect(
            Collectors.toMap(each -> each, each -> known.getOrDefault(each, Catalogue.ABSENT)));
  }

  private ObjectNode sign(JsonNode body) throws Exception {
    ObjectNode result = object();
    if (body.path("uProve").has(id)) {
      var blinded =
          BlindedBatch.fromJson(body.path("uProve").path(id).asText(), tokenKey.parameters());
      result.putObject("uProve").put(id, tokens.finish(session, blinded, now()).toJson());
    }
    return result;
  }

  @Override
  public void close() {
    realm.close();
  }
}
