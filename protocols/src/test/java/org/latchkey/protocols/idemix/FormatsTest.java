package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.idemix.Fixtures.ALICE;
import static org.latchkey.protocols.idemix.Fixtures.ISSUER;
import static org.latchkey.protocols.idemix.Fixtures.MEMBER;
import static org.latchkey.protocols.idemix.Fixtures.NOW;
import static org.latchkey.protocols.idemix.Fixtures.PERSON;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.FormatException;

/** Every JSON form: it survives being read, and no damage to it gets past a clear error. */
class FormatsTest {
  private interface Reread {
    String apply(String json) throws FormatException;
  }

  private record Form(String name, boolean versioned, String json, Reread reread) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final List<Form> FORMS = Fixtures.unchecked(FormatsTest::samples);

  private static List<Form> samples() throws Exception {
    IssuerPublicKey key = Fixtures.KEY.publicKey();
    Offer offer = Fixtures.AUTHORITY.startIssuance(MEMBER, Fixtures.GOLD, NOW);
    PendingIssuance pending = ALICE.startIssuance(ISSUER, Fixtures.PROVEN, MEMBER, offer, NOW);
    Fixtures.Receipt receipt = Fixtures.issueMember(ALICE, Fixtures.FIRST);
    Query query = Query.of(ISSUER, MEMBER).equalTo("level", "gold").atLeast("points", "1");
    ProofRequest request = Fixtures.ask(Fixtures.verifierAt(Fixtures.FIRST), true, query);
    String signature = receipt.issued().signature().toJson();
    String presentation = Fixtures.show(ALICE, request, receipt.credential()).toJson();
    String secret = Fixtures.ALICES_SECRET.toJson();
    String commitment = pending.commitment().toJson();
    String credential = receipt.credential().toJson();
    String handle = receipt.handle().toJson();
    String accumulator = Fixtures.FIRST.toJson();
    return List.of(
        new Form("type", true, PERSON.toJson(), json -> CredentialType.fromJson(json).toJson()),
        new Form("secret", true, secret, json -> HolderSecret.fromJson(json).toJson()),
        new Form(
            "key proof", true, Fixtures.PROOF.toJson(), json -> KeyProof.fromJson(json).toJson()),
        new Form("offer", true, offer.toJson(), json -> Offer.fromJson(json).toJson()),
        new Form(
            "pending", true, pending.toJson(), json -> PendingIssuance.fromJson(json).toJson()),
        new Form("commitment", false, commitment, json -> Commitment.fromJson(json).toJson()),
        new Form("signature", false, signature, json -> BlindSignature.fromJson(json).toJson()),
        new Form("credential", true, credential, json -> Credential.fromJson(json).toJson()),
        new Form("handle", true, handle, json -> RevocationHandle.fromJson(json).toJson()),
        new Form(
            "accumulator", true, accumulator, json -> Accumulator.fromJson(json, key).toJson()),
        new Form("request", true, request.toJson(), json -> ProofRequest.fromJson(json).toJson()),
        new Form(
            "presentation", false, presentation, json -> Presentation.fromJson(json).toJson()));
  }

  @Provide
  Arbitrary<Form> forms() {
    return Arbitraries.of(FORMS);
  }

  @Provide
  Arbitrary<Object> intruders() {
    return Arbitraries.oneOf(
        Arbitraries.of("null", "true", "[]", "{}", "[[]]", "1.5", "-1", "0", "1e99", "\"\"")
            .map(JsonTree::parse),
        Arbitraries.longs(),
        Arbitraries.strings().ofMaxLength(8),
        Arbitraries.bigIntegers().greaterOrEqual(ZERO).map(Wire::text));
  }

  @Test
  void everyFormIsWrittenAsItWasRead() throws Exception {
    for (Form form : FORMS) {
      assertThat(form.reread().apply(form.json())).as(form.name()).isEqualTo(form.json());
    }
  }

  @Test
  void storedFormOfALaterVersionIsRefused() {
    assertThat(FORMS)
        .filteredOn(Form::versioned)
        .allSatisfy(
            form ->
                assertThatThrownBy(
                        () -> form.reread().apply(JsonTree.set(form.json(), "/version", 2)))
                    .hasMessageContaining("has version 2"));
  }

  @Property(tries = 800, seed = "10")
  void damagedFormIsReadWholeOrRefused(
      @ForAll("forms") Form form, @ForAll long seed, @ForAll("intruders") Object intruder)
      throws Exception {
    var random = new Random(seed);
    List<String> places = JsonTree.places(form.json());
    String place = places.get(random.nextInt(places.size()));
    String damaged =
        random.nextInt(4) == 0
            ? JsonTree.remove(form.json(), place)
            : JsonTree.set(form.json(), place, intruder);
    String read;
    try {
      read = form.reread().apply(damaged);
    } catch (FormatException e) {
      assertThat(e.getMessage()).matches("[ -~]{10,250}");
      return;
    }
    assertThat(form.reread().apply(read)).isEqualTo(read);
  }

  @Test
  void secretsStayOutOfLogs() {
    assertThat(List.of(Fixtures.KEY, Fixtures.ALICES_SECRET, RevocationHandle.random()).toString())
        .isEqualTo("[IssuerPrivateKey[7], HolderSecret, RevocationHandle]");
  }
}
