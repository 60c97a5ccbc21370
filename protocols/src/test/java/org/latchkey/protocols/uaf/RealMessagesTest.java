package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.latchkey.protocols.uaf.Fixtures.ANYTHING;
import static org.latchkey.protocols.uaf.Fixtures.assertRefused;
import static org.latchkey.protocols.uaf.Fixtures.finish;
import static org.latchkey.protocols.uaf.Fixtures.registered;
import static org.latchkey.protocols.uaf.Fixtures.statement;
import static org.latchkey.protocols.uaf.Fixtures.unchecked;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Every value that the index of real messages expects, compared with what this library reads. */
class RealMessagesTest {
  /** The date for which the index states whether a chain is valid. */
  private static final Instant INDEX_DATE = Instant.parse("2027-01-01T00:00:00Z");

  private final Map<String, JsonNode> entries = new LinkedHashMap<>();

  @TestFactory
  Stream<DynamicTest> eachFileGivesItsExpectedValues() {
    Vectors.json("index.json")
        .valueStream()
        .filter(JsonNode::isArray)
        .flatMap(Vectors::elements)
        .forEach(entry -> entries.put(entry.get("id").asText(), entry));
    assertThat(entries).isNotEmpty();
    return entries.entrySet().stream()
        .map(entry -> dynamicTest(entry.getKey(), () -> check(entry.getValue())));
  }

  private void check(JsonNode entry) throws Exception {
    String file = entry.get("file").asText();
    ObjectNode expected = entry.get("expected").deepCopy();
    if (entry.has("aaid")) {
      expected.put("aaid", entry.get("aaid").asText().toUpperCase(Locale.ROOT));
      expected.set("algorithm", entry.get("algorithm"));
    }
    // The index words its format errors in its own way.
    if (expected.has("formatErrors")) {
      expected.put("formatErrors", expected.get("formatErrors").size());
    }
    ObjectNode actual;
    if (file.startsWith("metadata/")) {
      actual = statementValues(text(entry));
    } else if (file.startsWith("android/")) {
      actual = androidValues(androidChain(file));
    } else {
      actual = file.endsWith("-request.json") ? requestValues(text(entry)) : responseValues(entry);
    }
    JsonNode read = Fixtures.tree(actual.toString());
    expected.forEachEntry((name, value) -> assertThat(read.get(name)).as(name).isEqualTo(value));
  }

  private static String text(JsonNode entry) {
    return Vectors.text(entry.get("file").asText());
  }

  private static ObjectNode requestValues(String text) throws Exception {
    ObjectNode written = (ObjectNode) Fixtures.tree(UafRequest.parse(text).toJson()).get(0);
    assertThat(written.get("header")).isEqualTo(Fixtures.tree(text).at("/0/header"));
    return written
        .put("op", written.at("/header/op").asText())
        .put("acceptedSets", written.at("/policy/accepted").size())
        .put("disallowedEntries", written.at("/policy/disallowed").size());
  }

  private ObjectNode responseValues(JsonNode entry) throws Exception {
    SavedResponse saved = SavedResponse.parse(text(entry));
    Assertion assertion = saved.assertions().get(0);
    ObjectNode values;
    if (assertion instanceof RegistrationAssertion registration) {
      values = firstAssertion(Inspection.ofRegistration(text(entry)));
      values.set("certificateNotAfter", values.at("/certificates/0/notAfter"));
      values.put("chainValid", entry.has("trustAnchor") ? chainIsValid(registration, entry) : null);
    } else if (entry.has("keyFrom")) {
      Inspection key = Inspection.ofRegistration(text(entries.get(entry.get("keyFrom").asText())));
      values = firstAssertion(key.ofAuthentication(text(entry)));
    } else {
      values = underPublishedKey((AuthenticationAssertion) assertion, saved, entry);
    }
    if (saved.message().isPresent()) {
      FinalChallenge signed = saved.message().get().finalChallenge();
      ObjectNode params = (ObjectNode) Description.of(saved.message().get()).get("fcParams");
      if (saved.defects().stream().noneMatch(defect -> defect.contains("channelBinding"))) {
        params.putObject("channelBinding");
      }
      values.set("fcParams", params);
      if (entry.has("request")) {
        JsonNode request = Fixtures.tree(text(entries.get(entry.get("request").asText())));
        String issued = request.at("/0/challenge").asText();
        values.put("challengeMatchesRequest", signed.challenge().toBase64Url().equals(issued));
      }
      assertThat(UafResponse.of(text(entry)).defect().isPresent())
          .isEqualTo(!saved.defects().isEmpty());
    }
    return values.put("formatErrors", saved.defects().size());
  }

  private static ObjectNode firstAssertion(Inspection inspection) {
    return (ObjectNode) inspection.contents().at("/assertions/0");
  }

  private static ObjectNode underPublishedKey(
      AuthenticationAssertion assertion, SavedResponse saved, JsonNode entry) throws Exception {
    VerificationKey key =
        VerificationKey.decode(
            SignatureAlgorithm.fromCode(entry.get("algorithm").asInt()).get(),
            KeyEncoding.fromCode(entry.at("/publicKey/encoding").asInt()).get(),
            Bytes.fromBase64Url(entry.at("/publicKey/value").asText()));
    Bytes hash = saved.message().get().finalChallenge().hash();
    return Description.of(assertion)
        .put("signatureValid", key.verifies(assertion.signed().bytes(), assertion.signature()))
        .put("finalChallengeHashMatches", hash.equals(assertion.signed().finalChallengeHash()));
  }

  private static Boolean chainIsValid(RegistrationAssertion assertion, JsonNode entry)
      throws FormatException {
    String pem = new TextNode(Vectors.text(entry.get("trustAnchor").asText())).toString();
    X509Certificate anchor = Certificates.read(Json.parseEmbedded("anchor", pem));
    List<X509Certificate> chain =
        assertion.certificates().stream()
            .map(der -> unchecked(() -> Certificates.parse(der)))
            .toList();
    try {
      Certificates.validate(chain, List.of(anchor), INDEX_DATE);
      return true;
    } catch (CheckFailed e) {
      return false;
    }
  }

  private static ObjectNode statementValues(String text) throws Exception {
    MetadataStatement model = Metadata.parse(text).statements().iterator().next();
    Capabilities can = model.capabilities();
    return Json.newObject()
        .put("aaid", model.aaid().value())
        .put("algorithm", can.algorithms().iterator().next())
        .put("userVerificationMask", can.userVerification().mask().get())
        .put("claimsTeeOrSecureElement", can.claimedProtection() != Protection.SOFTWARE)
        .put("surrogateAllowed", model.allowsSurrogate())
        .put("canConfirmTransactions", model.canDisplayText());
  }

  private static List<X509Certificate> androidChain(String file) throws Exception {
    Extension extension = Extension.read(Json.parseEmbedded(file, Vectors.text(file)));
    return AndroidKeyAttestation.chainIn(List.of(extension)).get();
  }

  private static ObjectNode androidValues(List<X509Certificate> chain) throws Exception {
    KeyDescription key = KeyDescription.of(chain.get(0));
    ObjectNode values =
        Json.newObject()
            .put("certificates", chain.size())
            .put("attestationVersion", key.version())
            .put("attestationSecurityLevel", key.attestationLevel())
            .put("keymasterSecurityLevel", key.keyLevel())
            .put("attestationChallengeHex", key.challenge().toHex());
    describe(key.softwareEnforced(), values.putObject("softwareEnforced"));
    describe(key.hardwareEnforced(), values.putObject("teeEnforced"));
    return values;
  }

  private static void describe(Map<KeyDescription.Authorization, Set<Long>> list, ObjectNode into) {
    list.forEach(
        (authorization, values) -> {
          String name =
              Pattern.compile("_(.)")
                  .matcher(authorization.name().toLowerCase(Locale.ROOT))
                  .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
          switch (authorization) {
            case PURPOSE, DIGEST -> values.forEach(into.putArray(name)::add);
            case NO_AUTH_REQUIRED, ALL_APPLICATIONS -> into.put(name, true);
            default -> into.put(name, values.iterator().next());
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"tee-ec, false", "strongbox-rsa-userauth, false", "software-root-ec, true"})
  void realPhonesChainLeadsToItsRootAndTheSoftwareRootIsRecognised(String id, boolean published)
      throws Exception {
    List<X509Certificate> chain = androidChain("android/" + id + ".json");
    X509Certificate root = chain.get(chain.size() - 1);
    Instant issued =
        chain.stream()
            .skip(1)
            .map(X509Certificate::getNotBefore)
            .max(Date::compareTo)
            .get()
            .toInstant();
    assertThat(AndroidKeyAttestation.trustedRoot(chain, List.of(root), issued)).isEqualTo(root);
    assertThat(AndroidKeyAttestation.isPublishedRoot(root)).isEqualTo(published);
  }

  @Test
  void standardsOwnRegistrationAndLogInAreAcceptedAndATransplantedAssertionIsNot()
      throws Exception {
    var sample = (RegistrationRequest) UafRequest.parse(Vectors.text("real/spec-reg-request.json"));
    var enrol = new RegistrationRequest(sample.header(), sample.challenge(), "alice", ANYTHING);
    String response = Vectors.text("real/spec-reg.json");
    var assertion = (RegistrationAssertion) SavedResponse.parse(response).assertions().get(0);
    ObjectNode model =
        statement("'aaid': 'ABCD#ABCD', 'attestationTypes': [15879], 'keyProtection': 1");
    model.set("userVerificationDetails", Fixtures.json("[[{'userVerification': 4}]]"));
    model.putArray("attestationRootCertificates").add(assertion.certificates().get(0).toArray());
    Metadata metadata =
        Fixtures.metadata(model)
            .and(Fixtures.metadata(statement("'aaid': '138A#4202', 'authenticationAlgorithm': 2")));
    UafServer server =
        new UafServer(
            sample.header().appId().get(),
            TrustedFacets.of(List.of("com.noknok.android.sampleapp")),
            metadata);
    Instant then = Instant.parse("2015-01-01T00:00:00Z");

    Registration key =
        registered(server.finishRegistration(enrol, UafResponse.of(response), name -> false, then));
    var logIn =
        (AuthenticationRequest) UafRequest.parse(Vectors.text("real/spec-auth-request.json"));
    assertThat(finish(server, logIn, Vectors.text("real/spec-auth.json"), key))
        .isEqualTo(new Verdict.Authenticated(List.of(key.withCounter(2)), false));
    assertRefused(
        finish(server, enrol, Vectors.text("real/synaptics-reg.json")),
        Refusal.WRONG_FINAL_CHALLENGE,
        "fcParams");
  }
}
