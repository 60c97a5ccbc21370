package org.latchkey.protocols.idemix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tests' one generated key, and the parties that use it. */
final class Fixtures {
  static final Instant NOW = Instant.parse("2026-12-21T10:00:00Z");
  static final LocalDate TODAY = LocalDate.parse("2026-12-21");
  static final String ISSUER = "https://id.example/realms/idc";
  static final String UNIVERSITY = "https://uni.example/realms/idp";
  static final Audience SHOP = new Audience("https://id.example/realms/verifier", "shop");

  static final CredentialType PERSON =
      new CredentialType(
          "person",
          List.of(
              Attribute.text("name"),
              Attribute.date("birthdate"),
              Attribute.text("nationality"),
              Attribute.optionalText("nickname")),
          26);
  static final CredentialType MEMBER =
      new CredentialType(
          "member",
          List.of(Attribute.text("level"), Attribute.number("points"), Attribute.revocation()),
          26);
  static final CredentialType STUDENT =
      new CredentialType("student", List.of(Attribute.text("student")), 26);

  static final Map<String, String> ALICES_VALUES =
      Map.of("name", "Zoë Alice", "birthdate", "1969-07-20", "nationality", "NL");
  static final Map<String, String> GOLD = Map.of("level", "gold", "points", "1200");

  static final IssuerPrivateKey KEY =
      IssuerPrivateKey.generate(7, NOW.plus(Duration.ofDays(30)), 5);
  static final KeyProof PROOF = KEY.prove();
  static final ProvenKey PROVEN = unchecked(() -> PROOF.check(KEY.publicKey()));
  static final IssuerPrivateKey NEXT_KEY = nextKey();
  static final Issuer AUTHORITY = new Issuer(ISSUER, KEY);
  static final Accumulator FIRST = AUTHORITY.newAccumulator(NOW);

  static final HolderSecret ALICES_SECRET = HolderSecret.generate();
  static final Holder ALICE = new Holder(ALICES_SECRET);
  static final Credential ALICES_PERSON = issue(ALICE, PERSON, ALICES_VALUES).credential();
  static final Credential ALICES_MEMBER = issueMember(ALICE, FIRST).credential();
  static final Credential ALICES_STUDENT = issueStudent(ALICE);

  record Receipt(Credential credential, Verdict.Issued issued) {
    RevocationHandle handle() {
      return issued.handle().orElseThrow();
    }
  }

  interface Step<T> {
    T run() throws Exception;
  }

  private Fixtures() {}

  static <T> T unchecked(Step<T> step) {
    try {
      return step.run();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  /** Another key for the price of none: the same primes, with S and G exchanged. */
  private static IssuerPrivateKey nextKey() {
    String publicXml =
        KEY.publicKey()
            .toXml()
            .replaceAll("<S>(\\d+)</S>(\\s*)<G>(\\d+)</G>", "<S>$3</S>$2<G>$1</G>")
            .replace("<Counter>7<", "<Counter>8<");
    String privateXml = KEY.toXml().replace("<Counter>7<", "<Counter>8<");
    return unchecked(
        () -> IssuerPrivateKey.fromXml(privateXml, IssuerPublicKey.fromXml(publicXml)));
  }

  static Receipt issue(Holder holder, CredentialType type, Map<String, String> values) {
    return issue(ISSUER, KEY, holder, type, values, Optional.empty());
  }

  static Receipt issueMember(Holder holder, Accumulator current) {
    return issue(ISSUER, KEY, holder, MEMBER, GOLD, Optional.of(current));
  }

  static Credential issueStudent(Holder holder) {
    return issue(UNIVERSITY, NEXT_KEY, holder, STUDENT, Map.of("student", "yes"), Optional.empty())
        .credential();
  }

  /**
   * Every message and every stored form passes through its JSON. The key needs no proof, since
   * gabi's have none.
   */
  static Receipt issue(
      String url,
      IssuerPrivateKey key,
      Holder holder,
      CredentialType type,
      Map<String, String> values,
      Optional<Accumulator> accumulator) {
    return unchecked(
        () -> {
          var issuer = new Issuer(url, key);
          Offer offer = Offer.fromJson(issuer.startIssuance(type, values, NOW).toJson());
          PendingIssuance pending =
              holder.startIssuance(url, new ProvenKey(key.publicKey()), type, offer, NOW);
          Commitment commitment = Commitment.fromJson(pending.commitment().toJson());
          var issued =
              (Verdict.Issued)
                  issuer.finishIssuance(offer, commitment, Optional.empty(), accumulator);
          Credential credential =
              holder.finishIssuance(
                  PendingIssuance.fromJson(pending.toJson()),
                  BlindSignature.fromJson(issued.signature().toJson()));
          return new Receipt(Credential.fromJson(credential.toJson()), issued);
        });
  }

  static TrustedKey trust(CredentialType type) {
    return new TrustedKey(ISSUER, type, KEY.publicKey(), Optional.empty());
  }

  static TrustedKey trust(CredentialType type, Accumulator accumulator) {
    return new TrustedKey(ISSUER, type, KEY.publicKey(), Optional.of(accumulator));
  }

  static Verifier verifierOf(TrustedKey... keys) {
    return new Verifier(List.of(keys), Duration.ofMinutes(10));
  }

  static Verifier verifierAt(Accumulator accumulator) {
    return verifierOf(
        trust(PERSON),
        trust(MEMBER, accumulator),
        new TrustedKey(UNIVERSITY, STUDENT, NEXT_KEY.publicKey(), Optional.empty()));
  }

  static ProofRequest ask(Verifier verifier, boolean pseudonym, Query... queries) {
    List<Requirement> requirements = Stream.of(queries).map(Requirement::anyOf).toList();
    return unchecked(
        () -> ProofRequest.fromJson(verifier.startShowing(requirements, pseudonym, NOW).toJson()));
  }

  static Presentation show(Holder holder, ProofRequest request, Credential... credentials) {
    var ready = (Selection.Ready) holder.startShowing(request, List.of(credentials), NOW);
    return unchecked(() -> Presentation.fromJson(holder.finishShowing(ready, SHOP).toJson()));
  }

  /** What a wallet answers if it ignores the question: another request under the same nonce. */
  static ProofRequest withNonceOf(ProofRequest real, ProofRequest other) {
    String json = JsonTree.set(other.toJson(), "/nonce", Wire.text(real.nonce()));
    return unchecked(() -> ProofRequest.fromJson(json));
  }

  static void assertRefused(Verdict verdict, Refusal reason) {
    assertThat(verdict)
        .isInstanceOfSatisfying(
            Verdict.Refused.class,
            refused -> assertThat(refused.reason()).as(refused.detail()).isEqualTo(reason));
  }

  static void assertUnmet(Selection selection, Refusal reason) {
    assertThat(selection)
        .isInstanceOfSatisfying(
            Selection.Unmet.class, unmet -> assertThat(unmet.reason()).isEqualTo(reason));
  }

  static void assertThrows(Refusal reason, Step<?> step) {
    assertThatThrownBy(step::run)
        .isInstanceOfSatisfying(
            RefusedException.class,
            e -> assertThat(e.reason()).as(e.getMessage()).isEqualTo(reason));
  }
}
