package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.uaf.Fixtures.MODEL;
import static org.latchkey.protocols.uaf.Fixtures.statement;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

class PolicyTest {
  private static final Bytes KEY_ID = Bytes.copyOf(new byte[32]);

  private static Candidate candidate(String changes) {
    MetadataStatement model = Fixtures.metadata(statement(changes)).find(MODEL).get();
    return new Candidate(MODEL, model.capabilities(), List.of(KEY_ID), 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          aaid                     | ['abcd#0001', 'ABCD#0002'] | ['ABCD#0002']
          vendorID                 | ['abcd']                   | ['0001']
          keyIDs                   | ['AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA'] | ['AAAA']
          authenticationAlgorithms | [2, 1]                     | [2]
          assertionSchemes         | ['UAFV1TLV']               | ['WAV1CBOR']
          attestationTypes         | [15879, 15880]             | [15879]
          userVerification         | 6                          | 4
          keyProtection            | 12                         | 8
          matcherProtection        | 6                          | 4
          attachmentHint           | 3                          | 2
          tcDisplay                | 1                          | 4
          authenticatorVersion     | 3                          | 4
          exts | [{'id':'x','data':'','fail_if_unknown':false}] | [{'id':'x','data':'','fail_if_unknown':true}]
          """)
  void eachCriterionAcceptsAndDisallows(String member, String met, String unmet) throws Exception {
    String accepting = "{'accepted': [[{'" + member + "': %s}]]}";
    String disallowing = "{'accepted': [[{}]], 'disallowed': [{'" + member + "': %s}]}";
    Candidate candidate = candidate("");
    Policy policy = Fixtures.policy(accepting.formatted(met));
    assertThat(policy.admits(candidate)).isTrue();
    assertThat(Fixtures.policy(accepting.formatted(unmet)).admits(candidate)).isFalse();
    assertThat(Fixtures.policy(disallowing.formatted(met)).admits(candidate)).isFalse();
    assertThat(Fixtures.policy(disallowing.formatted(unmet)).admits(candidate)).isTrue();
    assertThat(Policy.parse(policy.toString())).isEqualTo(policy);
  }

  @ParameterizedTest
  @CsvSource({
    "2 or 4, 4, true",
    "2 or 4, 1030, false",
    "2 and 4, 1030, true",
    "2 and 4, 1023, false",
    "2 and 4 or 16, 16, false"
  })
  void methodsMatchByTheStandardsMaskRule(String methods, int wanted, boolean matches) {
    assertThat(candidate(verifiedBy(methods)).capabilities().userVerification().matches(wanted))
        .isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource({
    "2, true",
    "2 or 4, true",
    "1 and 4, true",
    "1029, true",
    "1, false",
    "512, false",
    "32, false",
    "2 or 1, false",
    "3, false",
    "0, false",
    "1024, false"
  })
  void onlyModelsThatAlwaysVerifyTheUserAreAccepted(String methods, boolean accepted) {
    Metadata metadata = Fixtures.metadata(statement(verifiedBy(methods)));
    assertThat(AcceptedModels.of(metadata, List.of()).contains(MODEL)).isEqualTo(accepted);
  }

  private static String verifiedBy(String methods) {
    String details = methods.replaceAll("\\d+", "{'userVerification': $0}");
    return "'userVerificationDetails': [["
        + details.replace(" and ", ",").replace(" or ", "],[")
        + "]]";
  }

  @Test
  void secondFactorModelIsOfferedOnlyBesideOrByAKnownKey() {
    AcceptedModels models =
        AcceptedModels.of(Fixtures.metadata(statement("'isSecondFactorOnly': true")), List.of());
    assertThat(models.forAnyUser()).isEmpty();
    assertThat(models.forRegistration(List.of())).isEmpty();
    assertThat(models.forRegistration(List.of(new KeyName(Metadata.WALLET_AAID, KEY_ID))))
        .isPresent();
    assertThat(models.forKeys(List.of(new KeyName(MODEL, KEY_ID))).get().admits(candidate("")))
        .isTrue();
  }

  @Test
  void adminsChoiceAndTheDisplayNarrowTheModels() {
    Metadata both =
        Metadata.builtIn().and(Fixtures.metadata(statement("'tcDisplayContentType': 'image/png'")));
    assertThat(AcceptedModels.of(both, List.of(MODEL)).contains(Metadata.WALLET_AAID)).isFalse();
    assertThat(AcceptedModels.of(both, List.of()).displayingText().forAnyUser().get())
        .hasToString("{\"accepted\":[[{\"aaid\":[\"4C4B#0001\"]}]]}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{}", "{'accepted': []}", "{'accepted': [[]]}", "{'accepted': [[{'aaid': []}]]}"})
  void policyThatCouldBeReadAsAnythingIsRefused(String policy) {
    assertThatThrownBy(() -> Policy.parse(Fixtures.json(policy).toString()))
        .isInstanceOf(FormatException.class);
  }
}
