package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.protocols.uaf.Answer.hex;
import static org.latchkey.protocols.uaf.Fixtures.ANYTHING;
import static org.latchkey.protocols.uaf.Fixtures.NOW;
import static org.latchkey.protocols.uaf.Fixtures.P256;
import static org.latchkey.protocols.uaf.Fixtures.assertRefused;
import static org.latchkey.protocols.uaf.Fixtures.finish;
import static org.latchkey.protocols.uaf.Fixtures.registered;
import static org.latchkey.protocols.uaf.Fixtures.statement;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.KeyPair;
import java.time.Instant;
import org.bouncycastle.asn1.DEROctetString;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistrationChecksTest {
  private static final String DISPLAY =
      "[{'width': %d, 'height': 480, 'bitDepth': 8, 'colorType': 2, 'compression': 0, 'filter': 0,"
          + " 'interlace': 0}]";

  private final RegistrationRequest request = Fixtures.registration(ANYTHING);
  private final Phone phone = Phone.ofSampleModel();
  private final Answer answer = phone.register(request);
  private final UafServer server = Fixtures.server(statement(""));

  @ParameterizedTest
  @CsvSource({
    "ASSERTION_INFO, 0100 02 0100 0001, MALFORMED, mode",
    "ASSERTION_INFO, 0100 01 0100, MALFORMED, too short",
    "ASSERTION_INFO, 0100 01 0700 0001, UNACCEPTABLE_ALGORITHM, Algorithm 7",
    "ASSERTION_INFO, 0100 01 0100 0401, UNACCEPTABLE_KEY, encoding 260",
    "ASSERTION_INFO, 0100 01 0100 0201, UNACCEPTABLE_KEY, cannot be written as",
    "PUB_KEY, 0400, UNACCEPTABLE_KEY, not a valid key",
    "PUB_KEY, '', MALFORMED, PUB_KEY has 0 bytes",
    "COUNTERS, 00000000 ffffffff, MALFORMED, implausibly high"
  })
  void spoiledElementIsRefusedThoughSigned(Tag tag, String value, Refusal reason, String detail) {
    assertRefused(finish(server, request, answer.withSigned(tag, hex(value))), reason, detail);
  }

  @Test
  void countersAndVersionAreKept() {
    answer
        .withSigned(Tag.COUNTERS, hex("07000000 02000000"))
        .withSigned(Tag.ASSERTION_INFO, hex("0001 01 0100 0001"));
    Registration key = registered(finish(server, request, answer));
    assertThat(key.counter()).isEqualTo(7);
    assertThat(key.authenticatorVersion()).isEqualTo(256);
  }

  @Test
  void assertionForAnotherRequestIsRefused() {
    answer.withAssertion(phone.register(Fixtures.registration(ANYTHING)).assertion());
    assertRefused(finish(server, request, answer), Refusal.WRONG_FINAL_CHALLENGE, "");
  }

  @Test
  void keyThatAnyoneHasRegisteredIsRefused() {
    assertRefused(
        server.finishRegistration(
            request, UafResponse.of(answer.toString()), phone.key()::equals, NOW),
        Refusal.DUPLICATE_KEY,
        "");
  }

  @Test
  void modelOutsideThePolicyIsRefused() {
    var walletsOnly =
        Fixtures.registration(Fixtures.policy("{'accepted': [[{'vendorID': ['4C4B']}]]}"));
    assertRefused(
        finish(server, walletsOnly, phone.register(walletsOnly)), Refusal.AGAINST_POLICY, "");
  }

  @Test
  void reportedDisplayReplacesTheMetadatas() {
    UafServer images =
        Fixtures.server(statement("'tcDisplayPNGCharacteristics': " + DISPLAY.formatted(320)));
    assertThat(displayWidth(finish(images, request, answer))).isEqualTo(320);
    answer.with("/assertions/0/tcDisplayPNGCharacteristics", DISPLAY.formatted(640));
    assertThat(displayWidth(finish(images, request, answer))).isEqualTo(640);
  }

  private long displayWidth(Verdict verdict) {
    return ((Verdict.Registered) verdict).displays().get(phone.key()).get(0).width();
  }

  @Nested
  class Surrogate {
    @Test
    void claimOfHardwareCountsForNothing() {
      assertThat(registered(finish(server, request, answer)).protection())
          .isEqualTo(Protection.SOFTWARE);
    }

    @Test
    void signatureMustBeTheNewKeys() {
      KeyPair mixed =
          new KeyPair(phone.keys().getPublic(), SoftwareKeys.generate(P256).getPrivate());
      Answer borrowed = new Phone(phone.client(), P256, mixed, phone.keyId()).register(request);
      assertRefused(finish(server, request, borrowed), Refusal.BAD_ATTESTATION, "signature");
    }

    @Test
    void modelWithRootsMayNotAttestItselfEvenIfItListsBothTypes() {
      ObjectNode both =
          Authority.root("CN=Root").attestedModel("'attestationTypes': [15879, 15880]");
      assertRefused(
          finish(Fixtures.server(both), request, answer), Refusal.BAD_ATTESTATION, "itself");
    }

    @Test
    void ecdaaIsRefused() {
      answer.editOuter(members -> members.get(1)[0] = 0x09);
      assertRefused(finish(server, request, answer), Refusal.BAD_ATTESTATION, "ECDAA");
    }

    @Test
    void secondAttestationIsRefused() {
      answer.editOuter(members -> members.add(hex("093e 0500 062e 0100 00")));
      assertRefused(finish(server, request, answer), Refusal.MALFORMED, "2 attestations");
    }
  }

  @Nested
  class Full {
    private final Authority root = Authority.root("CN=Root");
    private final Authority batch = batch(root, Authority.VALID);

    private static Authority batch(Authority issuer, Instant until) {
      return issuer.issue("CN=Batch", SoftwareKeys.generate(P256), until);
    }

    private Verdict verdict(ObjectNode model, Authority leaf, Authority... issuers) {
      Phone attesting = leaf.attesting(P256, KeyEncoding.ECC_X962_RAW, issuers);
      return finish(Fixtures.server(model), request, attesting.register(request));
    }

    private Verdict verdict(Authority leaf, Authority... issuers) {
      return verdict(root.attestedModel(""), leaf, issuers);
    }

    @ParameterizedTest
    @CsvSource({
      "1, SOFTWARE",
      "2, SOFTWARE",
      "6, TEE",
      "10, SECURE_ELEMENT",
      "9, SOFTWARE",
      "14, TEE"
    })
    void protectionIsTheMetadatas(int mask, Protection protection) {
      Registration key = registered(verdict(root.attestedModel("'keyProtection': " + mask), batch));
      assertThat(key.protection()).isEqualTo(protection);
      assertThat(key.attestationType()).isEqualTo(AttestationType.BASIC_FULL);
    }

    @Test
    void chainMayIncludeItsRootOrBeTheAnchorItself() {
      Authority middle = root.intermediate("CN=Middle", Authority.VALID);
      registered(verdict(batch(middle, Authority.VALID), middle, root));
      registered(verdict(batch.attestedModel(""), batch));
    }

    @Test
    void foreignChainIsRefusedEvenWithTheRootAppended() {
      Authority foreign = batch(Authority.root("CN=Root"), Authority.VALID);
      assertRefused(verdict(foreign, root), Refusal.BAD_ATTESTATION, "no valid path");
    }

    @Test
    void leafCannotIssue() {
      assertRefused(
          verdict(batch(batch, Authority.VALID), batch), Refusal.BAD_ATTESTATION, "no valid path");
    }

    @Test
    void expiredCertificateIsRefusedEvenAsAnchor() {
      Authority old = batch(root, Authority.EXPIRED);
      assertRefused(verdict(old), Refusal.BAD_ATTESTATION, "at this time");
      assertRefused(verdict(old.attestedModel(""), old), Refusal.BAD_ATTESTATION, "at this time");
    }

    @Test
    void certificateWithoutItsKeyIsRefused() {
      Authority copied = new Authority(SoftwareKeys.generate(P256), batch.certificate());
      assertRefused(verdict(copied), Refusal.BAD_ATTESTATION, "signature");
    }

    @Test
    void modelMustListFullAttestationAndHaveRoots() {
      assertRefused(verdict(statement(""), batch), Refusal.BAD_ATTESTATION, "does not list");
      assertRefused(
          verdict(statement("'attestationTypes': [15879, 15880]"), batch),
          Refusal.BAD_ATTESTATION,
          "no attestation root");
    }

    @Test
    void certificateThatNamesAModelServesThatModelAlone() {
      registered(verdict(batchFor("abcd#0001")));
      assertRefused(verdict(batchFor("ABCD#0002")), Refusal.BAD_ATTESTATION, "another model");
    }

    private Authority batchFor(String aaid) {
      return root.issue(
          "CN=Batch",
          batch.keys(),
          Authority.VALID,
          Authority.extension(
              "1.3.6.1.4.1.45724.1.1.1", new DEROctetString(aaid.getBytes(US_ASCII))));
    }
  }
}
