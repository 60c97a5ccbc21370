package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.idemix.Fixtures.ALICE;
import static org.latchkey.protocols.idemix.Fixtures.ALICES_MEMBER;
import static org.latchkey.protocols.idemix.Fixtures.ALICES_PERSON;
import static org.latchkey.protocols.idemix.Fixtures.AUTHORITY;
import static org.latchkey.protocols.idemix.Fixtures.FIRST;
import static org.latchkey.protocols.idemix.Fixtures.ISSUER;
import static org.latchkey.protocols.idemix.Fixtures.MEMBER;
import static org.latchkey.protocols.idemix.Fixtures.NOW;
import static org.latchkey.protocols.idemix.Fixtures.SHOP;
import static org.latchkey.protocols.idemix.Fixtures.ask;
import static org.latchkey.protocols.idemix.Fixtures.assertRefused;
import static org.latchkey.protocols.idemix.Fixtures.assertThrows;
import static org.latchkey.protocols.idemix.Fixtures.assertUnmet;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

class RevocationTest {
  private static final IssuerPublicKey KEY = Fixtures.KEY.publicKey();
  private static final Query ANY_MEMBER = Query.of(ISSUER, MEMBER);
  private static final Query ANY_PERSON = Query.of(ISSUER, Fixtures.PERSON);
  private static final Accumulator FAR = revokeOthers(FIRST, Limits.RECENT_EVENTS + 1);

  private static Accumulator revokeOthers(Accumulator current, int count) {
    List<RevocationHandle> handles =
        Stream.generate(RevocationHandle::random).limit(count).toList();
    return Fixtures.unchecked(
        () -> Accumulator.fromJson(AUTHORITY.revoke(current, handles, NOW).toJson(), KEY));
  }

  /** Proves against one accumulator to a verifier that asked for another, or the same. */
  private static Verdict showAt(Accumulator asked, Accumulator used, Credential credential) {
    Verifier verifier = Fixtures.verifierAt(asked);
    ProofRequest request = ask(verifier, false, ANY_MEMBER);
    ProofRequest answered =
        Fixtures.withNonceOf(request, ask(Fixtures.verifierAt(used), false, ANY_MEMBER));
    return verifier.finishShowing(request, SHOP, Fixtures.show(ALICE, answered, credential), NOW);
  }

  private static void assertPasses(Accumulator accumulator, Credential credential) {
    assertThat(showAt(accumulator, accumulator, credential)).isInstanceOf(Verdict.Proved.class);
  }

  private static Selection selectAt(Accumulator accumulator, Credential... credentials) {
    ProofRequest request = ask(Fixtures.verifierAt(accumulator), false, ANY_MEMBER);
    return ALICE.startShowing(request, List.of(credentials), NOW);
  }

  @Test
  void revokingOneDevicesCredentialLeavesAnothersValid() throws Exception {
    Fixtures.Receipt lost = Fixtures.issueMember(ALICE, FIRST);
    RevocationHandle stored = RevocationHandle.fromJson(lost.handle().toJson());
    Accumulator after = AUTHORITY.revoke(FIRST, List.of(stored), NOW);

    assertPasses(after, ALICES_MEMBER);
    assertUnmet(selectAt(after, lost.credential()), Refusal.REVOKED);
    assertRefused(showAt(after, FIRST, lost.credential()), Refusal.WRONG_ACCUMULATOR);
    var ready = (Selection.Ready) selectAt(after, lost.credential(), ALICES_MEMBER);
    assertThat(ready.parts().get(0).credential().id()).isEqualTo(ALICES_MEMBER.id());
  }

  @Test
  void revokingTwiceCountsOnce() {
    RevocationHandle handle = RevocationHandle.random();
    Accumulator once = AUTHORITY.revoke(FIRST, List.of(handle, handle), NOW);
    Accumulator twice = AUTHORITY.revoke(once, List.of(handle), NOW);
    assertThat(twice.index()).isEqualTo(1);
    assertThat(twice.head().value()).isEqualTo(once.head().value());
  }

  @Test
  void overlappingAndOlderUpdatesApplyEachRevocationOnce() throws Exception {
    Accumulator second = revokeOthers(FIRST, 2);
    Accumulator fifth = revokeOthers(second, 3);
    Credential stepwise = ALICES_MEMBER.updatedTo(second).updatedTo(fifth).updatedTo(second);
    assertThat(stepwise.toJson()).isEqualTo(ALICES_MEMBER.updatedTo(fifth.withLatest(5)).toJson());
    assertPasses(fifth, Credential.fromJson(stepwise.toJson()));
    assertThrows(Refusal.MISSING_UPDATES, () -> ALICES_MEMBER.updatedTo(fifth.withLatest(4)));
  }

  @Test
  void credentialNewerThanTheVerifiersAccumulatorIsShownAgainstThatOne() {
    Accumulator second = revokeOthers(FIRST, 2);
    Accumulator fifth = revokeOthers(second, 3);
    Credential fresh = Fixtures.issueMember(ALICE, fifth).credential();
    assertPasses(second, fresh);
    assertRefused(showAt(second, fifth, fresh), Refusal.WRONG_ACCUMULATOR);
  }

  @Test
  void walletFarBehindAsksForUpdatesAndVerifierFarBehindIsStale() throws Exception {
    assertUnmet(selectAt(FAR, ALICES_MEMBER), Refusal.MISSING_UPDATES);
    Credential updated = ALICES_MEMBER.updatedTo(FAR);
    assertPasses(FAR, updated);
    assertUnmet(selectAt(FIRST, updated), Refusal.STALE_ACCUMULATOR);
  }

  private static Selection select(Accumulator at, Credential member, Requirement... requirements)
      throws RefusedException {
    ProofRequest request = Fixtures.verifierAt(at).startShowing(List.of(requirements), false, NOW);
    return ALICE.startShowing(request, List.of(member, ALICES_PERSON), NOW);
  }

  @Test
  void noAnswerGoesOnWithoutAWitnessThatIsOutOfStep() throws Exception {
    Credential ahead = ALICES_MEMBER.updatedTo(FAR);
    Accumulator otherChain = AUTHORITY.newAccumulator(NOW);
    Requirement[] either = {Requirement.anyOf(ANY_MEMBER, ANY_PERSON)};
    Requirement[] optional = {
      Requirement.anyOf(ANY_PERSON), new Requirement(List.of(ANY_MEMBER), true)
    };
    for (Requirement[] asked : List.of(either, optional)) {
      assertUnmet(select(FAR, ALICES_MEMBER, asked), Refusal.MISSING_UPDATES);
      assertUnmet(select(FIRST, ahead, asked), Refusal.STALE_ACCUMULATOR);
      assertUnmet(select(otherChain, ALICES_MEMBER, asked), Refusal.WRONG_ACCUMULATOR);
      assertThat(select(FAR, ahead, asked)).isInstanceOf(Selection.Ready.class);
    }
    assertThat(selectAt(FAR, ALICES_MEMBER, ahead)).isInstanceOf(Selection.Ready.class);
  }

  @Test
  void missingUpdatesDoNotDependOnTheCondition() throws Exception {
    Requirement untrue = Requirement.anyOf(ANY_MEMBER.atMost("points", "1"));
    assertUnmet(select(FAR, ALICES_MEMBER, untrue), Refusal.MISSING_UPDATES);
  }

  @Test
  void credentialIsUpdatedOnceForAllQueries() throws Exception {
    Requirement member = Requirement.anyOf(ANY_MEMBER);
    var ready = (Selection.Ready) select(revokeOthers(FIRST, 1), ALICES_MEMBER, member, member);
    assertThat(ready.parts().get(0).credential())
        .isNotSameAs(ALICES_MEMBER)
        .isSameAs(ready.parts().get(1).credential());
  }

  @Test
  void requestCarriesExactlyTheRecentRevocations() {
    Accumulator third = revokeOthers(FIRST, 3);
    for (Accumulator odd : List.of(FAR.withLatest(99), third.withLatest(2))) {
      var source =
          new ProofRequest.Source(ISSUER, MEMBER.id(), KEY.fingerprint(), Optional.of(odd));
      List<Requirement> asked = List.of(Requirement.anyOf(ANY_MEMBER));
      String json = new ProofRequest(ONE, asked, false, List.of(source)).toJson();
      assertThatThrownBy(() -> ProofRequest.fromJson(json))
          .hasMessageContaining("must have the latest 100 revocations");
    }
    assertPasses(third.withLatest(3), ALICES_MEMBER);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.trust(MEMBER, third.withLatest(2)));
  }

  @Test
  void revocationsAreCountedBeforeTheirChainIsChecked() {
    List<Integer> tooMany = Collections.nCopies(101, 1);
    String request = ask(Fixtures.verifierAt(FIRST), false, ANY_MEMBER).toJson();
    String longRequest = JsonTree.set(request, "/keys/0/accumulator/e/e", tooMany);
    String longWitness = JsonTree.set(ALICES_MEMBER.toJson(), "/witness/events/e", tooMany);
    String longUpdate = JsonTree.set(FIRST.toJson(), "/e/e", tooMany);

    assertThatThrownBy(() -> ProofRequest.fromJson(longRequest)).hasMessageContaining("than 100");
    assertThatThrownBy(() -> Credential.fromJson(longWitness)).hasMessageContaining("than 100");
    assertThatThrownBy(() -> Accumulator.fromJson(longUpdate, KEY, 100))
        .hasMessageContaining("than 100");
  }

  @Test
  void requestHasAtMost512Keys() throws Exception {
    var source = new ProofRequest.Source(ISSUER, "any", KEY.fingerprint(), Optional.empty());
    List<Requirement> asked = List.of(Requirement.anyOf(ANY_PERSON));
    String full = new ProofRequest(ONE, asked, false, Collections.nCopies(512, source)).toJson();
    String over = JsonTree.set(full, "/keys", Collections.nCopies(513, 1));

    assertThat(ProofRequest.fromJson(full).toJson()).isEqualTo(full);
    assertThatThrownBy(() -> ProofRequest.fromJson(over)).hasMessageContaining("more than 512");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ProofRequest(ONE, asked, false, Collections.nCopies(513, source)));
  }

  @Test
  void updateContinuesUnlessItWentBackOrForked() {
    Accumulator fork = revokeOthers(FIRST, 1);
    assertThat(FAR.continues(FIRST)).isTrue();
    assertThat(FIRST.continues(FAR)).isFalse();
    assertThat(FAR.withLatest(100).continues(fork)).isFalse();
  }

  @Test
  void updateThatHasForgottenTheLastOneContinuesItIfLaterAndPublishable() {
    assertThat(FAR.withLatest(100).continues(FIRST)).isTrue();
    assertThat(FAR.withLatest(99).continues(FIRST)).isFalse();
    assertThat(FAR.withLatest(100).continues(AUTHORITY.refresh(FIRST, NOW.plusSeconds(1))))
        .isFalse();
  }

  @Test
  void accumulatorFromTheFutureIsNotCurrent() {
    assertPasses(AUTHORITY.refresh(FIRST, NOW.plusSeconds(120)), ALICES_MEMBER);
    Accumulator early = AUTHORITY.refresh(FIRST, NOW.plusSeconds(121));
    assertThrows(
        Refusal.STALE_ACCUMULATOR,
        () -> select(early, ALICES_MEMBER, Requirement.anyOf(ANY_MEMBER)));
  }

  @Test
  void accumulatorOfAnotherTypeUnderTheSameKeyIsRefused() {
    Accumulator foreign = AUTHORITY.newAccumulator(NOW);
    Credential credential = Fixtures.issueMember(ALICE, foreign).credential();
    assertRefused(showAt(FIRST, foreign, credential), Refusal.WRONG_ACCUMULATOR);
    assertUnmet(selectAt(FIRST, credential), Refusal.WRONG_ACCUMULATOR);
    assertThrows(Refusal.WRONG_ACCUMULATOR, () -> credential.updatedTo(revokeOthers(FIRST, 1)));
  }

  @Test
  void accumulatorOfAnotherKeyIsRefusedEverywhere() {
    Accumulator foreign = new Issuer(ISSUER, Fixtures.NEXT_KEY).newAccumulator(NOW);
    assertThatThrownBy(() -> Accumulator.fromJson(foreign.toJson(), KEY))
        .isInstanceOf(FormatException.class);
    assertThrows(Refusal.WRONG_ACCUMULATOR, () -> ALICES_MEMBER.updatedTo(foreign));
    assertThatIllegalArgumentException().isThrownBy(() -> Fixtures.trust(MEMBER, foreign));
    assertThatIllegalArgumentException().isThrownBy(() -> AUTHORITY.refresh(foreign, NOW));
  }

  @Test
  void changedOrDroppedRevocationBreaksTheChain() {
    String json = revokeOthers(FIRST, 2).toJson();
    for (String spoilt :
        List.of(
            JsonTree.flip(json, "/e/e/1", 3),
            JsonTree.remove(json, "/e/e/2"),
            JsonTree.set(json, "/e/i", 1))) {
      assertThatThrownBy(() -> Accumulator.fromJson(spoilt, KEY))
          .hasMessageContaining("do not lead to its signed value");
    }
  }

  @Test
  void verifierAsksNothingUntilAnOldAccumulatorIsRefreshed() throws Exception {
    Instant later = NOW.plus(Duration.ofMinutes(11));
    List<Requirement> asked = List.of(Requirement.anyOf(ANY_MEMBER));
    assertThrows(
        Refusal.STALE_ACCUMULATOR,
        () -> Fixtures.verifierAt(FIRST).startShowing(asked, false, later));
    Verifier verifier = Fixtures.verifierAt(AUTHORITY.refresh(FIRST, later));
    ProofRequest request = verifier.startShowing(asked, false, later);
    Presentation presentation = Fixtures.show(ALICE, request, ALICES_MEMBER);
    assertThat(verifier.finishShowing(request, SHOP, presentation, later))
        .isInstanceOf(Verdict.Proved.class);
  }

  @Property(tries = 300, seed = "8")
  void changedCborIsNeverASignedAccumulator(@ForAll long seed) {
    var random = new Random(seed);
    byte[] data = FIRST.head().data().toArray();
    // The structure lies before and after the 256 bytes of the value.
    int at = Math.floorMod(16 - random.nextInt(data.length - 256), data.length);
    data[at] ^= (byte) (1 + random.nextInt(255));
    String json = JsonTree.set(FIRST.toJson(), "/sacc/data", Wire.text(Bytes.copyOf(data)));
    assertThatThrownBy(() -> Accumulator.fromJson(json, KEY)).isInstanceOf(FormatException.class);
  }
}
