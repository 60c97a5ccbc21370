package org.latchkey.protocols.passport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.uaf.Damage;

/** Whatever the damage, a verifier gives a verdict, and a reader a value or a FormatException. */
@PropertyDefaults(tries = 200)
class DamagedFilesTest {
  private static final Specimen GENUINE = withAllGroups();
  private static final ChipFiles FILES = GENUINE.files();
  private static final Verdict ACCEPTED = GENUINE.accepted();
  private static final Bytes RSA_KEY = Specimen.dg15(Party.newKeys("RSA", 1024));
  private static final List<Bytes> TRUST_FILES =
      List.of(
          Specimen.UTOPIA.der(),
          Bytes.utf8(TrustStoreTest.pem(Specimen.UTOPIA)),
          Specimen.UTOPIA
              .signer(Party.purpose("2.23.136.1.1.3"))
              .masterList(Specimen.UTOPIA.certificate().toASN1Structure()));

  private static Specimen withAllGroups() {
    var specimen = new Specimen();
    specimen.groups.put(
        11,
        Specimen.dg11(
            Specimen.text(0x5F0E, "SPECIMEN<<ALICE"),
            Specimen.tlv(0xA0, Specimen.text(0x5F0F, "OTHER").toArray()),
            Specimen.text(0x5F2B, "19740812")));
    specimen.groups.put(14, Specimen.dg14(3));
    return specimen;
  }

  private static Bytes damaged(Damage damage, Bytes file) {
    return Bytes.copyOf(damage.to(file.toArray()));
  }

  /** An inspection may find nothing wrong only where the verifier has no quarrel with the files. */
  private static void assertInspectionAgrees(ChipFiles files, Verdict verdict) {
    try {
      Inspection inspection = Inspection.of(files, Optional.of(GENUINE.trust), Specimen.NOW);
      assertThat(inspection.problems().isEmpty()).isEqualTo(verdict instanceof Verdict.Accepted);
    } catch (FormatException e) {
      assertThat(verdict).hasFieldOrPropertyWithValue("detail", e.problem());
    }
  }

  @Provide
  Arbitrary<Damage> damage() {
    return Damage.any();
  }

  @Property(seed = "1", tries = 600)
  void damagedSecurityObjectProvesNothingElse(@ForAll("damage") Damage damage) {
    var files = new ChipFiles(damaged(damage, FILES.securityObject()), FILES.dataGroups());
    Verdict verdict = GENUINE.verify(files);

    assertThat(verdict).matches(each -> each instanceof Verdict.Refused || each.equals(ACCEPTED));
    assertInspectionAgrees(files, verdict);
  }

  @Property(seed = "2")
  void damagedGroupIsRefused(@ForAll("damage") Damage damage) {
    Map<Integer, Bytes> groups = new HashMap<>(FILES.dataGroups());
    groups.replaceAll((number, group) -> damaged(damage, group));
    var files = new ChipFiles(FILES.securityObject(), groups);

    GENUINE.assertRefused(files, Refusal.HASH_MISMATCH, "DG1 ");
    assertInspectionAgrees(files, GENUINE.verify(files));
  }

  @Property(seed = "3")
  void damageThatTheStateSignedGivesAVerdict(
      @ForAll("damage") Damage damage, @ForAll @IntRange(max = 4) int target) {
    Specimen specimen = withAllGroups();
    if (target == 4) {
      specimen.beforeSigning = damage::to;
    } else {
      int number = List.of(1, 11, 14, 15).get(target);
      specimen.groups.computeIfPresent(number, (same, group) -> damaged(damage, group));
    }

    if (specimen.verify() instanceof Verdict.Accepted accepted) {
      assertThat(accepted.possession()).isEqualTo(Possession.PROVED);
      assertThat(accepted.passport().expiryDate()).isEqualTo("2035-02-28");
    } else {
      assertThat(target).as("DG11 alone never costs the passport").isNotEqualTo(1);
    }
  }

  @Property(seed = "4")
  void damagedAnswerIsRefused(@ForAll("damage") Damage damage) throws CheckFailed {
    VerificationKey key = ActiveAuthentication.readKey(Specimen.dg15(Specimen.CHIP));
    assertNoProof(key, damaged(damage, GENUINE.response));
  }

  @Property(seed = "5")
  void noiseIsNoAnswerByRsa(@ForAll @Size(max = 130) byte[] noise) throws CheckFailed {
    assertNoProof(ActiveAuthentication.readKey(RSA_KEY), Bytes.copyOf(noise));
  }

  private static void assertNoProof(VerificationKey key, Bytes response) {
    assertThatThrownBy(
            () -> ActiveAuthentication.check(key, Optional.empty(), Specimen.CHALLENGE, response))
        .hasFieldOrPropertyWithValue("reason", Refusal.POSSESSION_NOT_PROVED);
  }

  @Property(seed = "6")
  void damagedTrustFileIsReadOrRefused(@ForAll("damage") Damage damage) {
    for (Bytes file : TRUST_FILES) {
      try {
        assertThat(TrustStore.read(damaged(damage, file)).size()).isEqualTo(1);
      } catch (FormatException e) {
        assertThat(e.problem()).doesNotContain("Exception", "Specimen");
      }
    }
  }

  @Property(seed = "7")
  void anyChangedDigitOfTheZoneIsCaught(
      @ForAll @IntRange(min = 44, max = 87) int at, @ForAll @IntRange(min = 1, max = 9) int step) {
    char[] zone = Specimen.zone("UTO", "UTO", "740812").toCharArray();
    Assume.that(Character.isDigit(zone[at]));
    zone[at] = (char) ('0' + (zone[at] - '0' + step) % 10);

    assertThatThrownBy(() -> Mrz.read(Specimen.dg1(new String(zone))))
        .isInstanceOf(CheckFailed.class)
        .hasMessageContaining("check digit");
  }
}
