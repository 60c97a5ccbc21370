package org.latchkey.protocols.passport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.SharedFolder;

/** Files made by others: the BSI's reference passports, ICAO's examples, Germany's master list. */
class VectorsTest {
  private static final Map<Refusal, String> LABELS =
      Map.of(
          Refusal.DOCUMENT_EXPIRED, "document-expired",
          Refusal.HASH_MISMATCH, "hash-mismatch",
          Refusal.BAD_SIGNATURE, "bad-signature",
          Refusal.UNTRUSTED_SIGNER, "untrusted-signer",
          Refusal.STATE_MISMATCH, "state-mismatch",
          Refusal.SIGNER_NOT_VALID, "signer-not-valid",
          Refusal.UNLISTED_DATA_GROUP, "unlisted-data-group");
  private static final String MASTER_LIST = "masterlist/DE_ML_2026-05-28-08-28-45.ml";

  private interface Check {
    void run(JsonNode vector) throws Exception;
  }

  private static Bytes file(String name) {
    Path path = SharedFolder.resolve("vectors/passport/" + name);
    return Bytes.copyOf(Party.unchecked(() -> Files.readAllBytes(path)));
  }

  private static Bytes hex(JsonNode text) {
    return Bytes.copyOf(HexFormat.of().parseHex(text.asText()));
  }

  private static Stream<DynamicTest> cases(String name, Check check) throws IOException {
    JsonNode cases = new ObjectMapper().readTree(file(name).toArray()).get("cases");
    assertThat(cases).isNotEmpty();
    return cases.valueStream().map(c -> dynamicTest(c.get("id").asText(), () -> check.run(c)));
  }

  @TestFactory
  Stream<DynamicTest> documents() throws IOException {
    return cases("index.json", VectorsTest::checkDocument);
  }

  private static void checkDocument(JsonNode vector) throws Exception {
    Map<Integer, Bytes> groups = new HashMap<>();
    vector
        .get("dataGroups")
        .forEachEntry((n, f) -> groups.put(Integer.valueOf(n), file(f.asText())));
    var files = new ChipFiles(file(vector.get("sod").asText()), groups);
    List<TrustStore> anchors = new ArrayList<>();
    for (JsonNode anchor : vector.get("trustAnchors")) {
      anchors.add(TrustStore.read(file(anchor.asText())));
    }
    TrustStore trust = TrustStore.of(anchors);
    Instant now = Dates.start(LocalDate.parse(vector.get("at").asText()));
    Bytes challenge = vector.has("challenge") ? hex(vector.get("challenge")) : Specimen.CHALLENGE;

    Verdict verdict =
        new Verifier(trust).verify(files, challenge, hex(vector.path("response")), now);
    Inspection inspection = Inspection.of(files, Optional.of(trust), now);

    Map<String, String> found = described(inspection.contents());
    found.put(
        "passive",
        inspection.problems().stream().findFirst().map(VectorsTest::label).orElse("valid"));
    found.put("possession", possession(verdict));
    found.put("mrz", new String(files.requiredGroup(1).toArray(), UTF_8).substring(5));
    Map<String, String> expected = new HashMap<>();
    vector.get("expected").forEachEntry((name, value) -> expected.put(name, value.asText()));
    assertThat(found).containsAllEntriesOf(expected);
    assertThat(verdict instanceof Verdict.Refused refused ? label(refused) : "valid")
        .isEqualTo(expected.get("passive"));
  }

  private static Map<String, String> described(JsonNode contents) {
    JsonNode details = contents.at("/holder/details");
    boolean match =
        contents
            .get("dataGroups")
            .valueStream()
            .allMatch(s -> s.asText().matches("matches|not given"));
    return new HashMap<>(
        Map.of(
            "birthDate", contents.at("/holder/birthDate").asText(),
            "expiryDate", contents.at("/document/expiryDate").asText(),
            "sodSignature", contents.at("/securityObject/signature").asText(),
            "hashAlgorithm", contents.at("/securityObject/hashAlgorithm").asText(),
            "hashes", match ? "match" : "differ",
            "dg11FullName",
                details.path("familyName").asText() + "<<" + details.path("givenNames").asText()));
  }

  private static String label(Verdict.Refused refused) {
    return refused.reason() == Refusal.POSSESSION_NOT_PROVED
        ? "valid"
        : LABELS.getOrDefault(refused.reason(), refused.detail());
  }

  private static String possession(Verdict verdict) {
    if (verdict instanceof Verdict.Accepted accepted) {
      return accepted.possession() == Possession.PROVED ? "proven" : "unsupported";
    }
    return ((Verdict.Refused) verdict).reason() == Refusal.POSSESSION_NOT_PROVED
        ? "failed"
        : "not-evaluated";
  }

  @TestFactory
  Stream<DynamicTest> activeAuthentication() throws IOException {
    return cases(
        "active-authentication.json",
        vector -> {
          String result = "valid";
          try {
            ActiveAuthentication.check(
                ActiveAuthentication.readKey(hex(vector.get("dg15"))),
                Optional.ofNullable(vector.get("dg14")).map(VectorsTest::hex),
                hex(vector.get("challenge")),
                hex(vector.get("response")));
          } catch (CheckFailed e) {
            result = "invalid";
          }
          assertThat(result).isEqualTo(vector.get("expected").asText());
        });
  }

  @TestFactory
  Stream<DynamicTest> machineReadableZones() throws IOException {
    return cases("mrz.json", VectorsTest::checkZone);
  }

  private static void checkZone(JsonNode vector) throws CheckFailed {
    Bytes dg1 = Specimen.dg1(vector.get("mrz").asText());
    if (vector.get("expected").asText().equals("invalid")) {
      String cause = vector.get("reason").asText().replaceAll("[A-Z]", " $0");
      assertThatThrownBy(() -> Mrz.read(dg1)).hasMessageContaining(cause.toLowerCase(Locale.ROOT));
      return;
    }
    Mrz mrz = Mrz.read(dg1);
    JsonNode found =
        new ObjectMapper()
            .createObjectNode()
            .put("format", mrz.format().name())
            .put("documentCode", mrz.documentCode())
            .put("issuingState", mrz.issuingState())
            .put("documentNumber", mrz.documentNumber())
            .put("nationality", mrz.nationality())
            .put("birthDate", mrz.birthDate())
            .put("sex", String.valueOf(mrz.sex()))
            .put("expiryDate", mrz.expiryDate().toString().replace("-", "").substring(2))
            .put("primaryName", mrz.name().family())
            .put("secondaryName", mrz.name().given())
            .put("nameMayBeTruncated", mrz.nameFillsItsField());
    assertThat(found).isEqualTo(vector.get("fields"));
  }

  @Test
  void icaosPersonalDetails() {
    PersonalDetails details = PersonalDetails.read(file("dg11/icao-example.bin")).orElseThrow();

    assertThat(details.name()).contains(new Name("SMITH", "JOHN J"));
    assertThat(details.placeOfBirth()).containsExactly("ANYTOWN", "MN");
    assertThat(details.address()).containsExactly("123 MAPLE RD", "ANYTOWN", "MN");
    assertThat(details.telephone()).contains("16125551212");
    assertThat(details.profession()).contains("TRAVEL AGENT");
  }

  @Test
  void personalDetailsWithEveryQuirk() {
    PersonalDetails details = PersonalDetails.read(file("dg11/all-fields.bin")).orElseThrow();

    assertThat(details.name()).contains(new Name("Doe John", ""));
    assertThat(details.otherNames()).containsExactly(new Name("William", ""));
    assertThat(details.personalNumber()).contains("123");
    assertThat(details.birthDate()).contains(LocalDate.of(1970, 1, 1));
    assertThat(details.placeOfBirth()).containsExactly("TEST", "TEST");
  }

  @Test
  void wholeGermanMasterListLoadsUnderItsRoot() throws FormatException {
    TrustStore root = TrustStore.read(file("masterlist/DE_ROOT_CA_CSCA07.cer"));
    TrustStore list = TrustStore.readMasterList(file(MASTER_LIST), root, Specimen.NOW);

    assertThat(list.size()).isEqualTo(588);
    assertThat(list.skipped()).isZero();
    List<VerificationKey> keys = list.authorities().stream().map(Certificate::key).toList();
    assertThat(keys).filteredOn(key -> key.kind() == VerificationKey.Kind.RSA).hasSize(424);
    // A key counts once, however its certificates spell its parameters.
    assertThat(
            keys.stream()
                .map(key -> SubjectPublicKeyInfo.getInstance(key.encoded().toArray()))
                .map(SubjectPublicKeyInfo::getPublicKeyData)
                .distinct()
                .count())
        .isEqualTo(375);

    Set<String> countries =
        list.authorities().stream()
            .map(authority -> Countries.ofAuthority(authority.country().orElseThrow()))
            .collect(Collectors.toSet());
    List<String> ofDocuments = new ArrayList<>(List.of(Locale.getISOCountries()));
    Stream.of("RKS", "EUE", "UNO").map(Countries::normalise).forEach(ofDocuments::add);
    assertThat(countries).hasSize(112).isSubsetOf(ofDocuments);
  }
}
