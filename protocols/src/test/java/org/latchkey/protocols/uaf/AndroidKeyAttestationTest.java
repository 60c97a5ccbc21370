package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.protocols.uaf.Answer.hex;
import static org.latchkey.protocols.uaf.Fixtures.ANYTHING;
import static org.latchkey.protocols.uaf.Fixtures.P256;
import static org.latchkey.protocols.uaf.Fixtures.assertRefused;
import static org.latchkey.protocols.uaf.Fixtures.finish;
import static org.latchkey.protocols.uaf.Fixtures.registered;
import static org.latchkey.protocols.uaf.Fixtures.statement;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.security.KeyPair;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Enumerated;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.DERTaggedObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.internal.Json;
import org.latchkey.protocols.uaf.KeyDescription.Authorization;

class AndroidKeyAttestationTest {
  private final RegistrationRequest request = Fixtures.registration(ANYTHING);
  private final Phone phone = Phone.ofSampleModel();
  private final Answer answer = phone.register(request);
  private final Map<Authorization, ASN1Encodable> software = new EnumMap<>(Authorization.class);
  private final Map<Authorization, ASN1Encodable> hardware =
      new EnumMap<>(
          Map.of(
              Authorization.PURPOSE, new DERSet(new ASN1Integer(2)),
              Authorization.KEY_SIZE, new ASN1Integer(256),
              Authorization.DIGEST, new DERSet(new ASN1Integer(4)),
              Authorization.USER_AUTH_TYPE, new ASN1Integer(2),
              Authorization.ORIGIN, new ASN1Integer(0)));
  private Authority root = Authority.root("CN=Hardware root");
  private Bytes challenge = answer.finalChallengeHash();
  private int attestationLevel = 1;
  private int keyLevel = 1;
  private int claimed = 6;

  @ParameterizedTest
  @CsvSource({
    "1, 1, 6, TEE",
    "2, 2, 10, SECURE_ELEMENT",
    "2, 2, 6, TEE",
    "1, 1, 10, TEE",
    "0, 1, 6, SOFTWARE",
    "1, 0, 6, SOFTWARE",
    "1, 1, 1, SOFTWARE"
  })
  void protectionIsTheLeastOfProofAndClaim(
      int attestation, int key, int claim, Protection expected) {
    attestationLevel = attestation;
    keyLevel = key;
    claimed = claim;
    assertThat(registered(verdict()).protection()).isEqualTo(expected);
  }

  @Test
  void androidsPublishedRootProvesNoHardware() {
    root = Authority.root("C=US,O=Google\\, Inc.,OU=Android,CN=Software root");
    assertThat(registered(verdict()).protection()).isEqualTo(Protection.SOFTWARE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "p", "a"})
  void phoneWithoutAChainRegistersAsSoftware(String data) {
    assertThat(registered(verdictWith("/header/exts", data)).protection())
        .isEqualTo(Protection.SOFTWARE);
  }

  @Test
  void chainMayComeInTheHeaderAndBrokenIntoLines() {
    String wrapped = leafOf(root, phone.keys()).base64().replaceAll(".{64}", "$0\n");
    assertThat(registered(verdictWith("/header/exts", "[\"" + wrapped + "\"]")).protection())
        .isEqualTo(Protection.TEE);
  }

  @Test
  void serverAsksOnlyIfItCouldJudge() {
    assertThat(request.header().extensions()).isEmpty();
    assertThat(
            server()
                .startRegistration(Bytes.random(32), "s", "alice", ANYTHING)
                .header()
                .extensions())
        .containsExactly(new Extension("fido.uaf.android.key_attestation", "", false));
  }

  @ParameterizedTest
  @CsvSource({
    "ORIGIN, 2, made elsewhere", "PURPOSE, 1, not for signing", "KEY_SIZE, 224, another size",
    "DIGEST, 2, SHA-256", "USER_AUTH_TYPE, 0, without the user", "AUTH_TIMEOUT, 30, stays unlocked",
    "NO_AUTH_REQUIRED, , without the user", "ALL_APPLICATIONS, , all apps"
  })
  void keyWithAWrongPropertyIsRefused(Authorization property, Integer value, String detail) {
    hardware.put(property, value == null ? DERNull.INSTANCE : new ASN1Integer(value));
    assertRefused(verdict(), Refusal.BAD_ATTESTATION, detail);
  }

  @Test
  void hardwareKeysRulesMustBeEnforcedByTheHardware() {
    software.put(Authorization.USER_AUTH_TYPE, hardware.remove(Authorization.USER_AUTH_TYPE));
    assertRefused(verdict(), Refusal.BAD_ATTESTATION, "without the user");
  }

  @Test
  void attestationOfAnotherRequestIsRefused() {
    challenge = Bytes.random(32);
    assertRefused(verdict(), Refusal.BAD_ATTESTATION, "another request");
  }

  @Test
  void attestationOfAnotherKeyIsRefused() {
    assertRefused(
        verdictOn(leafOf(root, SoftwareKeys.generate(P256))),
        Refusal.BAD_ATTESTATION,
        "another key");
  }

  @Test
  void chainMustLeadToTheMetadatasRoot() {
    Authority foreign = Authority.root("CN=Hardware root");
    Authority leaf = leafOf(foreign, phone.keys());
    assertRefused(verdictOn(leaf, foreign), Refusal.BAD_ATTESTATION, "does not lead");
    assertRefused(verdictOn(leaf, root), Refusal.BAD_ATTESTATION, "broken chain");
  }

  @Test
  void attestedKeyCannotVouchForAnother() {
    Authority genuine = leafOf(root, SoftwareKeys.generate(P256));
    assertRefused(
        verdictOn(leafOf(genuine, phone.keys()), genuine), Refusal.BAD_ATTESTATION, "app's key");
  }

  @Test
  void onlyAFactorysIssuerMayHaveExpired() {
    Authority factory = root.intermediate("SERIALNUMBER=0123", Authority.EXPIRED);
    registered(verdictOn(leafOf(factory, phone.keys()), factory));
    Authority remote = root.intermediate("CN=Remote", Authority.EXPIRED);
    assertRefused(
        verdictOn(leafOf(remote, phone.keys()), remote), Refusal.BAD_ATTESTATION, "at this time");
  }

  @Test
  void damagedExtensionIsRefused() {
    String nested = Base64.getEncoder().encodeToString(hex("3080".repeat(20_000)));
    for (String data : List.of("x", "[]", "[1]", "[\"AAAA\"]", "[\"" + nested + "\"]")) {
      assertRefused(
          verdictWith("/header/exts", data), Refusal.BAD_ATTESTATION, AndroidKeyAttestation.ID);
    }
    Authority plain = root.issue("CN=Key", phone.keys(), Authority.VALID);
    assertRefused(verdictOn(plain), Refusal.BAD_ATTESTATION, "no key description");
  }

  private Authority leafOf(Authority issuer, KeyPair keys) {
    ASN1Encodable[] description = {
      new ASN1Integer(3),
      new ASN1Enumerated(attestationLevel),
      new ASN1Integer(4),
      new ASN1Enumerated(keyLevel),
      new DEROctetString(challenge.toArray()),
      new DEROctetString(new byte[0]),
      list(software),
      list(hardware)
    };
    return issuer.issue(
        "CN=Key",
        keys,
        Authority.VALID,
        Authority.extension(KeyDescription.OID, new DERSequence(description)));
  }

  private static DERSequence list(Map<Authorization, ASN1Encodable> members) {
    return new DERSequence(
        members.entrySet().stream()
            .map(member -> new DERTaggedObject(member.getKey().tag, member.getValue()))
            .toArray(ASN1Encodable[]::new));
  }

  private UafServer server() {
    ObjectNode model = statement("'keyProtection': " + claimed);
    model
        .putArray("supportedExtensions")
        .addObject()
        .put("id", AndroidKeyAttestation.ID)
        .put("data", "{\"attestationRootCertificates\": [\"" + root.base64() + "\"]}");
    return Fixtures.server(model);
  }

  private Verdict verdict() {
    Authority batch = root.intermediate("CN=Batch", Authority.VALID);
    return verdictOn(leafOf(batch, phone.keys()), batch, root);
  }

  private Verdict verdictOn(Authority... chain) {
    JsonNode data = Json.arrayOf(List.of(chain), each -> new TextNode(each.base64()));
    return verdictWith("/assertions/0/exts", data.toString());
  }

  private Verdict verdictWith(String place, String data) {
    Extension extension = new Extension(AndroidKeyAttestation.ID, data, false);
    return finish(
        server(), request, answer.with(place, Json.arrayOf(List.of(extension), Extension::toJson)));
  }
}
