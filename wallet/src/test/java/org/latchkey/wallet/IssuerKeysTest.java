package org.latchkey.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.Failures.assertFails;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.uprove.IssuerKey;
import org.latchkey.wallet.WalletException.Reason;

/** Under which of an issuer's keys the wallet uses its secret. */
class IssuerKeysTest extends CredentialStory {
  private final Account alice = enrol(idp, "alice");

  @Test
  void keyWithoutAValidProofGetsNoCommitmentEvenIfItHadOneBefore() {
    phone.receive(alice);
    idp.realm.calls.clear();

    idp.realm.alter("answer", result -> result.withObject("/offers/0").remove("keyProof"));
    assertFails(Reason.BAD_REPLY, () -> phone.receive(alice)).contains("keyProof");
    idp.realm.alter("answer", result -> spoilProof(result.withObject("/offers/0")));
    assertFails(Reason.NOT_AS_PUBLISHED, () -> phone.receive(alice)).contains("key is well formed");

    assertThat(idp.realm.calls).doesNotContain("commit");
  }

  private static void spoilProof(ObjectNode offer) {
    String proof = offer.get("keyProof").asText();
    offer.put("keyProof", proof.replaceFirst("\"c\":\"[^\"]*", "\"c\":\"AQ=="));
  }

  @ParameterizedTest
  @EnumSource
  void onlyTheNewestTwoKeysAreAccepted(Stack stack) {
    publishNewerKeys(stack, 2);
    assertFails(Reason.NOT_AS_PUBLISHED, () -> phone.receive(alice)).contains("a current one");
    assertThat(idp.realm.calls).doesNotContain("commit");

    publishNewerKeys(stack, 1);
    assertThat(phone.receive(alice).received()).hasSize(2);
  }

  private void publishNewerKeys(Stack stack, int count) {
    idp.realm.alter(
        Catalogue.PATH,
        catalogue -> {
          for (int counter = 2; counter < 2 + count; counter++) {
            addKey(catalogue.withObject("/types/0"), stack, counter);
          }
        });
  }

  private void addKey(ObjectNode type, Stack stack, int counter) {
    if (stack == Stack.U_PROVE) {
      IssuerKey key = IssuerKey.generate(idp.tokenKey.parameters().schema().orElseThrow());
      type.withArray("uProve").add(key.parameters().toJwk());
    } else {
      ObjectNode copy = type.withObject("/idemix/0").deepCopy();
      String xml = copy.get("key").asText().replace("<Counter>1<", "<Counter>" + counter + "<");
      type.withArray("idemix").add(copy.put("key", xml));
    }
  }
}
