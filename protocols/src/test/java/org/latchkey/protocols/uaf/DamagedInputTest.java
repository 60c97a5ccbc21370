package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.protocols.uaf.Fixtures.ANYTHING;
import static org.latchkey.protocols.uaf.Fixtures.FACET;
import static org.latchkey.protocols.uaf.Fixtures.P256;
import static org.latchkey.protocols.uaf.Fixtures.SERVER;
import static org.latchkey.protocols.uaf.Fixtures.finish;
import static org.latchkey.protocols.uaf.Fixtures.unchecked;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.uaf.DeregistrationRequest.Target;

/** Whatever the damage, a parser gives a value or a FormatException, and a server a verdict. */
@PropertyDefaults(tries = 600)
class DamagedInputTest {
  private static final Authority ROOT = Authority.root("CN=Root");
  private static final UafServer ATTESTED = Fixtures.server(ROOT.attestedModel(""));
  private static final Phone PHONE =
      ROOT.issue("CN=Batch", SoftwareKeys.generate(P256), Authority.VALID)
          .attesting(P256, KeyEncoding.ECC_X962_DER);
  private static final Registration KEY = PHONE.enrolAt(ATTESTED);
  private static final RegistrationRequest ENROL = Fixtures.registration(ANYTHING);
  private static final AuthenticationRequest PAY =
      Fixtures.authentication(ANYTHING).withText("Pay");
  private static final String ENROLLED = PHONE.register(ENROL).toString();
  private static final String PAID = PHONE.authenticate(PAY, 1).toString();

  @Provide
  Arbitrary<Damage> damage() {
    return Damage.any();
  }

  @Property(seed = "1")
  void damagedAuthenticationAssertionIsRefused(@ForAll("damage") Damage damage) {
    Answer answer = new Answer(PAID, PHONE);
    answer.withAssertion(damage.to(answer.assertion()));
    assertThat(finish(ATTESTED, PAY, answer, KEY)).isInstanceOf(Verdict.Refused.class);
    readOrRefuse(() -> Inspection.ofRegistration(ENROLLED).ofAuthentication(answer.toString()));
  }

  @Property(seed = "2")
  void damagedRegistrationAssertionRegistersNothingElse(@ForAll("damage") Damage damage) {
    Answer answer = new Answer(ENROLLED, PHONE);
    answer.withAssertion(damage.to(answer.assertion()));
    assertRefusedOrSame(
        finish(ATTESTED, ENROL, answer), new Verdict.Registered(List.of(KEY), Map.of()));
    readOrRefuse(() -> Inspection.ofRegistration(answer.toString()));
  }

  @Property(seed = "3")
  void damagedResponseProvesNothingElse(@ForAll("damage") Damage damage) {
    assertRefusedOrSame(
        finish(ATTESTED, PAY, damage.toJson(PAID), KEY),
        new Verdict.Authenticated(List.of(KEY.withCounter(1)), true));
    readOrRefuse(() -> Inspection.ofRegistration(damage.toJson(ENROLLED)));
  }

  @Property(seed = "4")
  void damagedFinalChallengeIsRefusedUnlessItIsTheSame(@ForAll("damage") Damage damage) {
    String sent = Fixtures.tree(PAID).at("/0/fcParams").asText();
    String json = new String(Bytes.fromBase64Url(sent).toArray(), UTF_8);
    String damaged = Bytes.utf8(damage.toJson(json)).toBase64Url();
    Verdict verdict = finish(ATTESTED, PAY, PAID.replace(sent, damaged), KEY);
    assertThat(verdict instanceof Verdict.Authenticated).isEqualTo(damaged.equals(sent));
  }

  @Property(seed = "5")
  void damagedRequestIsRefusedOrCanBeWrittenAgain(@ForAll("damage") Damage damage) {
    var image =
        new PngCharacteristics(1, 1, 8, 3, 0, 0, 0, List.of(new PngCharacteristics.Color(1, 2, 3)));
    for (UafRequest request :
        List.of(
            ENROL,
            PAY.withImage(KEY.publicKey(), image),
            SERVER.deregistration(List.of(Target.key(KEY.key()))))) {
      String newest = "[" + Fixtures.tree(request.toJson()).get(0) + "]";
      readOrRefuse(() -> UafRequest.parse(damage.toJson(newest)))
          .ifPresent(
              read -> assertThat(unchecked(() -> UafRequest.parse(read.toJson()))).isEqualTo(read));
    }
  }

  @Property(seed = "6")
  void damagedMetadataIsReadOrRefused(@ForAll("damage") Damage damage) {
    readOrRefuse(() -> Metadata.parse(damage.toJson(ROOT.attestedModel("").toString())));
    readOrRefuse(() -> Metadata.parse(damage.toJson(MetadataTest.servicePayload("REVOKED"))));
  }

  @Property(seed = "7")
  void damagedFacetListTrustsNoOtherDomain(@ForAll("damage") Damage damage) {
    String list = damage.toJson(TrustedFacets.of(List.of(FACET, "https://other.example")).toJson());
    readOrRefuse(() -> TrustedFacets.parse(list, Version.V1_0, "id.example"))
        .ifPresent(facets -> assertThat(facets.trusts("https://other.example")).isFalse());
  }

  @Property(seed = "8")
  void arbitraryBytesAreNoKeyNorSignatureNorAssertion(@ForAll @Size(max = 80) byte[] noise) {
    Bytes bytes = Bytes.copyOf(noise);
    assertThat(readOrRefuse(() -> Assertion.parse(bytes, new Defects()))).isEmpty();
    assertThat(readOrRefuse(() -> Certificates.parse(bytes))).isEmpty();
    for (SignatureAlgorithm algorithm : SignatureAlgorithm.values()) {
      assertThat(readOrRefuse(() -> VerificationKey.fromKeyInfo(algorithm, noise))).isEmpty();
    }
    readOrRefuse(() -> Metadata.parse(new String(noise, UTF_8)));
  }

  @Property(seed = "9")
  void damagedDerSignatureIsNotValid(@ForAll("damage") Damage damage) throws Exception {
    VerificationKey key =
        VerificationKey.decode(
            SignatureAlgorithm.SECP256R1_ECDSA_SHA256_DER, KEY.keyEncoding(), KEY.publicKey());
    byte[] signature = PHONE.signer().sign(new byte[0]);
    assertThat(key.verifies(Bytes.EMPTY, Bytes.copyOf(damage.to(signature)))).isFalse();
  }

  @Test
  void everyFlippedSignedByteIsRefused() {
    assertEachFlipIsRefused(ENROLLED, answer -> finish(ATTESTED, ENROL, answer));
    assertEachFlipIsRefused(PAID, answer -> finish(ATTESTED, PAY, answer, KEY));
  }

  private static void assertEachFlipIsRefused(String response, Function<Answer, Verdict> server) {
    Answer answer = new Answer(response, PHONE);
    byte[] assertion = answer.assertion();
    assertThat(server.apply(answer)).isNotInstanceOf(Verdict.Refused.class);
    int endOfSigned = 8 + Answer.unsigned16(assertion, 6);
    for (int at = 0; at < endOfSigned; at++) {
      byte[] flipped = assertion.clone();
      flipped[at] ^= (byte) (1 << at % 8);
      assertThat(server.apply(answer.withAssertion(flipped)))
          .as("byte %d", at)
          .isInstanceOf(Verdict.Refused.class);
    }
  }

  private static void assertRefusedOrSame(Verdict verdict, Verdict undamaged) {
    if (!(verdict instanceof Verdict.Refused)) {
      assertThat(verdict).isEqualTo(undamaged);
    }
  }

  private interface Parser<T> {
    T parse() throws FormatException;
  }

  /** Any other exception fails the test. */
  private static <T> Optional<T> readOrRefuse(Parser<T> parser) {
    try {
      return Optional.of(parser.parse());
    } catch (FormatException e) {
      assertThat(e.problem()).isNotBlank().doesNotContainPattern("\\p{Cntrl}");
      return Optional.empty();
    }
  }
}
