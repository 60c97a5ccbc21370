package org.latchkey.wallet;

import static org.latchkey.wallet.MockIssuer.unchecked;
import static org.latchkey.wallet.MockRealm.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.idemix.Audience;
import org.latchkey.protocols.idemix.Presentation;
import org.latchkey.protocols.idemix.ProofRequest;
import org.latchkey.protocols.idemix.Query;
import org.latchkey.protocols.idemix.Requirement;
import org.latchkey.protocols.idemix.Verdict;
import org.latchkey.protocols.idemix.Verifier;
import org.latchkey.protocols.uprove.PresentationRequest;

/** A realm that asks for one showing at a time, and really verifies the answer. */
public final class MockVerifier implements AutoCloseable {
  /** What an accepted answer told it. */
  public record Learnt(Stack stack, Map<String, String> values, Optional<String> pseudonym) {}

  public final MockRealm realm = new MockRealm("verifier");
  public final List<Learnt> learnt = new ArrayList<>();
  public boolean wantsPseudonym;

  /** The request as it will be served. */
  public ObjectNode opened;

  public String service = "shop";

  private final MockIssuer idc;
  private final MockIssuer idp;
  private final Set<Bytes> spent = new HashSet<>();
  private ProofRequest proofRequest;
  private PresentationRequest tokenRequest;

  public MockVerifier(MockIssuer idc, MockIssuer idp) {
    this.idc = idc;
    this.idp = idp;
    realm.routes.put("open", any -> opened.deepCopy());
    realm.routes.put("refuse", any -> object());
    realm.routes.put("catalogue", any -> idc.catalogue());
    realm.routes.put("answer", body -> unchecked(() -> verify(body)));
  }

  public String over18() {
    String link = ask(Requirement.anyOf(adult()));
    allowToken("age_over_18").putObject("allowed").putArray("age_over_18").add("true");
    return link;
  }

  public String nationality() {
    String link = ask(Requirement.anyOf(idc.query().disclose("nationality")));
    allowToken("nationality");
    return link;
  }

  public String studentOver18() {
    return ask(
        Requirement.anyOf(idp.query().equalTo("student", "true")), Requirement.anyOf(adult()));
  }

  public Query adult() {
    return idc.query().ageAtLeast("birthdate", 18, MockIssuer.today());
  }

  /** A request that only Idemix can answer. */
  public String ask(Requirement... requirements) {
    proofRequest =
        unchecked(
            () -> verifier().startShowing(List.of(requirements), wantsPseudonym, Instant.now()));
    String handle = Bytes.random(24).toBase64Url();
    opened = object().put("handle", handle).put("kind", "showing").put("expiresIn", 118);
    opened.put("realmName", "Verifier").put("text", "Nothing at all is revealed.");
    opened.putObject("service").put("clientId", service).put("name", "Shop").put("host", "s.test");
    ArrayNode issuers = opened.putArray("issuers");
    issuers.addObject().put("url", idc.realm.url()).put("name", "Consolidator");
    issuers.addObject().put("url", idp.realm.url()).put("name", "University");
    opened.put("idemix", proofRequest.toJson()).putArray("uProve");
    return realm.link(handle);
  }

  private ObjectNode allowToken(String attribute) {
    var audience = new org.latchkey.protocols.uprove.Audience(realm.url(), service);
    tokenRequest =
        new PresentationRequest(
            idc.id, Set.of(attribute), wantsPseudonym, audience, Bytes.random(32));
    ObjectNode entry = opened.withArrayProperty("uProve").addObject();
    entry.putArray("keys").add(idc.tokenKey.parameters().keyId().toBase64Url());
    return entry.put("issuer", idc.realm.url()).put("request", tokenRequest.toJson());
  }

  private Verifier verifier() {
    return new Verifier(List.of(idc.trusted(), idp.trusted()), Duration.ofHours(1));
  }

  private ObjectNode verify(JsonNode body) throws FormatException {
    Optional<Learnt> outcome =
        body.has("idemix")
            ? verifyIdemix(body.get("idemix").asText())
            : verifyToken(body.get("uProve").asText());
    learnt.add(outcome.orElseThrow(() -> new MockRealm.Refused("not_accepted", 1498)));
    return object();
  }

  private Optional<Learnt> verifyIdemix(String proof) throws FormatException {
    var audience = new Audience(realm.url(), service);
    if (!(verifier()
            .finishShowing(proofRequest, audience, Presentation.fromJson(proof), Instant.now())
        instanceof Verdict.Proved proved)) {
      return Optional.empty();
    }
    Map<String, String> values = new HashMap<>();
    proved.credentials().forEach(shown -> values.putAll(shown.disclosed()));
    return Optional.of(new Learnt(Stack.IDEMIX, values, proved.pseudonym().map(nym -> nym.id())));
  }

  private Optional<Learnt> verifyToken(String jws) throws FormatException {
    var verdict =
        new org.latchkey.protocols.uprove.Verifier(idc.tokenKey.parameters())
            .verify(
                tokenRequest,
                org.latchkey.protocols.uprove.Presentation.fromJws(jws),
                Instant.now());
    if (!(verdict instanceof org.latchkey.protocols.uprove.Verdict.Accepted accepted)
        || !spent.add(accepted.tokenId())) {
      return Optional.empty();
    }
    Map<String, String> values = new HashMap<>();
    accepted.attributes().keySet().forEach(name -> values.put(name, accepted.text(name).get()));
    return Optional.of(new Learnt(Stack.U_PROVE, values, accepted.pseudonym().map(Bytes::toHex)));
  }

  @Override
  public void close() {
    realm.close();
  }
}
