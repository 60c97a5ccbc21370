package org.latchkey.tests.credentials;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.KeyPair;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.BlindSignature;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.protocols.idemix.Holder;
import org.latchkey.protocols.idemix.HolderSecret;
import org.latchkey.protocols.idemix.IssuerPublicKey;
import org.latchkey.protocols.idemix.KeyProof;
import org.latchkey.protocols.idemix.Offer;
import org.latchkey.protocols.idemix.PendingIssuance;
import org.latchkey.protocols.idemix.ProvenKey;
import org.latchkey.protocols.uaf.AuthenticationRequest;
import org.latchkey.protocols.uaf.RegistrationRequest;
import org.latchkey.protocols.uaf.SignatureAlgorithm;
import org.latchkey.protocols.uaf.Signer;
import org.latchkey.protocols.uaf.SoftwareKeys;
import org.latchkey.protocols.uaf.UafClient;
import org.latchkey.protocols.uaf.UafRequest;
import org.latchkey.protocols.uprove.DeviceKey;
import org.latchkey.protocols.uprove.HeldToken;
import org.latchkey.protocols.uprove.HolderSession;
import org.latchkey.protocols.uprove.IssuerParameters;
import org.latchkey.protocols.uprove.SignedBatch;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;

/** A device made of the protocols library alone, so that a test can stop or spoil any step. */
public final class BareWallet {
  private static final SignatureAlgorithm ALGORITHM = SignatureAlgorithm.SECP256R1_ECDSA_SHA256_RAW;
  private static final Map<IssuerPublicKey, ProvenKey> PROVEN = new ConcurrentHashMap<>();

  final String deviceId;
  private final Realm realm;
  private final UafClient uaf;
  private final Bytes keyId = Bytes.random(32);
  private final Signer signer;
  private long counter;
  Bytes idemixSecret = Bytes.random(32);
  Bytes tokenSecret = Bytes.random(32);

  public BareWallet(Realm realm, String link) throws Exception {
    this.realm = realm;
    uaf = new UafClient(realm.keycloak().server().url().toString());
    KeyPair keys = SoftwareKeys.generate(ALGORITHM);
    signer = SoftwareKeys.signer(ALGORITHM, keys.getPrivate());
    String handle = link.replaceAll(".*request=([^&]*).*", "$1");
    JsonNode opened = post("latchkey/open", Map.of("handle", handle)).orThrow().json();
    var request = (RegistrationRequest) UafRequest.parse(opened.get("uafRequest").asText());
    JsonNode enrolled =
        answer(opened, uaf.register(request, keyId, keys.getPublic(), signer)).orThrow().json();
    deviceId = enrolled.at("/device/id").asText();
  }

  /** Another device of this account, with the same secret. */
  BareWallet addDevice() throws Exception {
    var other = new BareWallet(realm, call("add-device", Map.of()).json().get("link").asText());
    other.idemixSecret = idemixSecret;
    other.tokenSecret = tokenSecret;
    return other;
  }

  static Catalogue catalogue(Realm realm) throws Exception {
    return Catalogue.parse(Http.get(realm.url(Catalogue.PATH)).orThrow().body());
  }

  /** The first refusal, or else the result. */
  public Reply call(String name, Map<String, String> members) throws Exception {
    var call = Map.of("call", name, "aaid", uaf.aaid().value(), "keyID", keyId.toBase64Url());
    Reply reply = post("latchkey-uaf/calls", Json.merge(call, members));
    if (reply.status() != 200) {
      return reply;
    }
    var request = (AuthenticationRequest) UafRequest.parse(reply.json().get("uafRequest").asText());
    return answer(reply.json(), uaf.authenticate(request, keyId, ++counter, signer));
  }

  /** Signs with a counter that has been used, as a copy of this device would. */
  Reply callAsClone() throws Exception {
    counter--;
    return call("list-devices", Map.of());
  }

  Run begin() throws Exception {
    return new Run(Map.of());
  }

  Run beginForTokens() throws Exception {
    return new Run(Map.of("stack", "u-prove"));
  }

  Run receive() throws Exception {
    return begin().commit().sign();
  }

  private Reply answer(JsonNode opened, String uafResponse) {
    String handle = opened.get("handle").asText();
    return post("latchkey/answer", Map.of("handle", handle, "uafResponse", uafResponse));
  }

  private Reply post(String route, Object body) {
    return Http.post(realm.url(route), body);
  }

  /** One issuance. Each step leaves the next request in {@link #request}, for a test to alter. */
  final class Run {
    final JsonNode offered;
    final Map<String, Credential> credentials = new HashMap<>();
    final Map<String, List<HeldToken>> tokens = new HashMap<>();
    ObjectNode request;

    private final Holder holder = new Holder(HolderSecret.from(idemixSecret));
    private final DeviceKey deviceKey = DeviceKey.derive(tokenSecret, realm.url().toString());
    private final Map<String, PendingIssuance> pending = new HashMap<>();
    private final Map<String, IssuerParameters> tokenKeys = new HashMap<>();
    private final Map<String, HolderSession> sessions = new HashMap<>();

    private Run(Map<String, String> members) throws Exception {
      Catalogue catalogue = catalogue(realm);
      offered = call("receive", members).orThrow().json();
      request = ticketOf(offered);
      for (JsonNode offer : offered.get("offers")) {
        Catalogue.Entry type = catalogue.type(offer.get("type").asText()).orElseThrow();
        if (offer.has("idemix")) {
          commitTo(type, Offer.fromJson(offer.get("idemix").asText()), offer.get("keyProof"));
        }
        proveDevice(type, offer.get("uProve"));
      }
    }

    private void commitTo(Catalogue.Entry type, Offer offer, JsonNode proof) throws Exception {
      Catalogue.IdemixKey key = keyOf(type, offer.keyCounter()).orElseThrow();
      if (!PROVEN.containsKey(key.key())) {
        PROVEN.put(key.key(), KeyProof.fromJson(proof.asText()).check(key.key()));
      }
      PendingIssuance started =
          holder.startIssuance(
              realm.url().toString(), PROVEN.get(key.key()), key.type(), offer, now());
      pending.put(type.id(), started);
      request.withObject("idemix").put(type.id(), started.commitment().toJson());
    }

    private void proveDevice(Catalogue.Entry type, JsonNode offer) {
      Bytes kid = Bytes.fromBase64Url(offer.get("kid").asText());
      IssuerParameters key =
          type.uProve().stream().filter(each -> each.keyId().equals(kid)).findAny().orElseThrow();
      tokenKeys.put(type.id(), key);
      Bytes nonce = Bytes.fromBase64Url(offer.get("nonce").asText());
      request.withObject("uProve").put(type.id(), deviceKey.prove(key, nonce).toJson());
    }

    Reply send(String step) {
      return post(Catalogue.PATH + "/" + step, request);
    }

    Run commit() throws Exception {
      JsonNode reply = send("commit").orThrow().json();
      request = ticketOf(reply);
      for (var signed : reply.get("idemix").properties()) {
        BlindSignature signature = BlindSignature.fromJson(signed.getValue().asText());
        credentials.put(
            signed.getKey(), holder.finishIssuance(pending.get(signed.getKey()), signature));
      }
      for (var batch : reply.get("uProve").properties()) {
        var offer =
            org.latchkey.protocols.uprove.Offer.fromJson(
                batch.getValue().asText(), tokenKeys.get(batch.getKey()));
        var started = tokenHolder().start(offer, now());
        sessions.put(batch.getKey(), started.session());
        request.withObject("uProve").put(batch.getKey(), started.blinded().toJson());
      }
      return this;
    }

    Run sign() throws Exception {
      for (var batch : send("sign").orThrow().json().get("uProve").properties()) {
        String type = batch.getKey();
        SignedBatch signed = SignedBatch.fromJson(batch.getValue().asText(), tokenKeys.get(type));
        tokens.put(type, tokenHolder().finish(sessions.get(type), signed));
      }
      return this;
    }

    Credential identity() {
      return credentials.get("identity");
    }

    String whyNot(String type) {
      return Json.list(offered.get("notOffered")).stream()
          .filter(entry -> entry.get("type").asText().equals(type))
          .map(entry -> entry.get("message").asText())
          .findAny()
          .orElseThrow(() -> new AssertionError(type + " was offered"));
    }

    private org.latchkey.protocols.uprove.Holder tokenHolder() {
      return new org.latchkey.protocols.uprove.Holder(deviceKey);
    }

    private Instant now() {
      return Instant.now().plus(realm.keycloak().clockOffset());
    }
  }

  static Optional<Catalogue.IdemixKey> keyOf(Catalogue.Entry type, int counter) {
    return type.idemix().stream().filter(key -> key.key().counter() == counter).findAny();
  }

  private static ObjectNode ticketOf(JsonNode reply) {
    return Json.merge("{}", Map.of("ticket", reply.get("ticket").asText()));
  }
}
