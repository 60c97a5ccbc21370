package org.latchkey.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.latchkey.wallet.Failures.assertFails;
import static org.latchkey.wallet.Stack.IDEMIX;
import static org.latchkey.wallet.Stack.U_PROVE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.wallet.HeldCredential.State;
import org.latchkey.wallet.WalletException.Reason;

class IssuanceTest extends CredentialStory {
  private final Account alice = enrol(idc, "alice");

  @Test
  void bothStacksArriveAndReplaceTheOlderOnes() {
    phone.receive(alice);
    idc.users.put("alice", Map.of("birthdate", "1969-07-21"));

    Receipt receipt = phone.receive(alice);

    for (List<HeldCredential> held : List.of(receipt.received(), phone.credentials(alice))) {
      assertThat(held)
          .extracting(HeldCredential::name, HeldCredential::values, HeldCredential::tokensLeft)
          .containsExactly(
              tuple("Identity", Map.of("birthdate", "1969-07-21"), OptionalInt.empty()),
              tuple("Identity", Map.of("age_over_18", "true"), OptionalInt.of(MockIssuer.BATCH)));
    }
  }

  @Test
  void theCatalogueComesFirstAndItsRequestNamesNobody() {
    Account bob = enrol(idc, "bob");
    idc.realm.seen.clear();
    phone.receive(alice);
    String forAlice = idc.realm.seen.get(0);
    idc.realm.seen.clear();

    phone.receive(bob);

    assertThat(idc.realm.seen.get(0))
        .isEqualTo(forAlice)
        .startsWith("/realms/idc/latchkey-credentials ");
  }

  @Test
  void whatIsNotOfferedComesWithItsReason() {
    Receipt receipt = phone.receive(enrol(idc, "carol"));

    assertThat(receipt.received()).isEmpty();
    assertThat(receipt.notOffered())
        .containsExactly(new Receipt.NotOffered("identity", "Identity", "Nothing is verified."));
    assertThat(idc.realm.calls).doesNotContain("commit");
  }

  @Test
  void anIssuanceWithoutTokensIsStillAcknowledged() {
    idc.realm.alter("answer", result -> result.withObject("/offers/0").remove("uProve"));

    assertThat(phone.receive(alice).received())
        .extracting(HeldCredential::stack)
        .containsExactly(IDEMIX);
    assertThat(idc.realm.calls).endsWith("commit", "sign");
  }

  @Test
  void aKeyOrTypeThatIsNotPublishedIsRefusedBeforeTheSecretIsUsed() {
    List<Consumer<ObjectNode>> differences =
        List.of(
            type -> type.putArray("idemix"),
            type -> type.putArray("uProve"),
            type -> type.put("id", "other").putArray("uProve"),
            type ->
                replace(
                    type.withObject("/idemix/0"),
                    "type",
                    "\"validityWeeks\":4",
                    "\"validityWeeks\":5"),
            type -> replace(type.withObject("/idemix/0"), "key", "<ExpiryDate>1", "<ExpiryDate>2"));

    for (Consumer<ObjectNode> difference : differences) {
      idc.realm.alter(
          Catalogue.PATH, catalogue -> difference.accept(catalogue.withObject("/types/0")));
      assertFails(Reason.NOT_AS_PUBLISHED, () -> phone.receive(alice)).contains("could be traced");
    }

    assertThat(idc.realm.calls).doesNotContain("commit");
    assertThat(phone.credentials(alice)).isEmpty();
  }

  private static void replace(ObjectNode json, String member, String from, String to) {
    json.put(member, json.get(member).asText().replace(from, to));
  }

  @Test
  void anExpiryThatNotEveryoneGetsIsRefused() {
    phone.receive(alice);
    Instant expiry = held(alice, U_PROVE).expiry();
    Wallet later = daysLater(1);

    idc.ahead = Duration.ofDays(9);
    assertFails(Reason.NOT_AS_PUBLISHED, () -> later.receive(alice)).contains("week");
    assertFails(Reason.NOT_AS_PUBLISHED, () -> later.refill(alice)).contains("not dated");

    assertThat(held(alice, U_PROVE).expiry()).isEqualTo(expiry);
  }

  @Test
  void anotherIssuersCatalogueIsRefused() {
    idc.realm.alter(Catalogue.PATH, catalogue -> catalogue.put("issuer", idp.realm.url()));

    assertFails(Reason.BAD_REPLY, () -> phone.receive(alice)).contains("not that of");
  }

  @ParameterizedTest
  @CsvSource({"commit, BAD_REPLY", "sign, NOT_AS_PUBLISHED"})
  void aSignatureOnSomethingElseIsRefusedAndTheOldTokensStay(String step, Reason reason) {
    var earlier = new AtomicReference<ObjectNode>();
    idc.realm.alter(step, earlier::set);
    phone.receive(alice);
    List<String> tokens = held(alice, U_PROVE).items();
    idc.realm.alter(step, reply -> reply.setAll(earlier.get()));

    assertFails(reason, () -> phone.receive(alice));

    assertThat(held(alice, U_PROVE).items()).isEqualTo(tokens);
    assertThat(held(alice, IDEMIX).state()).isEqualTo(State.VALID);
  }

  @ParameterizedTest
  @CsvSource({"0", "1", "3"})
  void theFirstLogInOfADayRefillsHoweverManyTokensAreLeft(int shown) {
    phone.receive(alice);
    for (int i = 0; i < shown; i++) {
      phone.open(verifier.over18()).approve(U_PROVE);
    }
    List<String> credential = held(alice, IDEMIX).items();
    idc.realm.calls.clear();

    phone.open(idc.realm.login()).approve();
    assertThat(idc.realm.calls).containsExactly("open", "answer");
    daysLater(1).open(idc.realm.login()).approve();
    daysLater(1).open(idc.realm.login()).approve();

    assertThat(idc.realm.calls).containsOnlyOnce("sign");
    assertThat(tokensLeft(alice)).isEqualTo(MockIssuer.BATCH);
    assertThat(held(alice, IDEMIX).items()).isEqualTo(credential);
  }

  @Test
  void aFailedRefillSpoilsNoLogInAndIsTriedAtTheNext() {
    phone.receive(alice);
    Instant expiry = held(alice, U_PROVE).expiry();
    idc.realm.instead("commit", exchange -> exchange.close());

    assertThat(daysLater(1).open(idc.realm.login()).approve()).isEqualTo(alice);
    assertThat(held(alice, U_PROVE).expiry()).isEqualTo(expiry);

    daysLater(1).open(idc.realm.login()).approve();
    assertThat(held(alice, U_PROVE).expiry()).isAfter(expiry);
  }

  @Test
  void aRefillNeverSetsAPin() {
    assertThat(phone.refill(alice)).isFalse();
    phone.receive(alice);
    idc.pins.clear();

    assertThat(daysLater(1).refill(alice)).isFalse();

    assertThat(idc.pins).isEmpty();
  }

  @Test
  void whatHasExpiredLeavesTheStore() {
    phone.receive(alice);

    assertThat(daysLater(9).credentials(alice))
        .extracting(HeldCredential::state)
        .containsExactly(State.VALID, State.EXPIRED);
    assertThat(stored()).contains("1969-07-20").doesNotContain("upt");
    assertThat(daysLater(29).credentials(alice))
        .extracting(HeldCredential::state)
        .containsOnly(State.EXPIRED);
    assertThat(stored()).doesNotContain("1969-07-20", "signature");
  }

  @Test
  void anAccountsCredentialsStayWithinItsShare() {
    phone.receive(alice);
    var keyring = new Keyring(store, new StoredKeys());
    var shelf = new Shelf(keyring, Clock.systemUTC());
    ObjectNode half = held(alice, Stack.U_PROVE).entry().deepCopy();
    half.putArray("items").add("x".repeat(1 << 20));
    Runnable addHalf = () -> shelf.put(alice, List.of(half), old -> false);
    keyring.runExclusively(addHalf);

    assertFails(Reason.BAD_REPLY, () -> keyring.runExclusively(addHalf)).contains("2 MB");
    assertThat(phone.credentials(alice)).hasSize(3);

    keyring.update(state -> Shelf.in(state).get(2).entry().put("state", "EXPIRED"));
    keyring.runExclusively(addHalf);
    assertThat(phone.credentials(alice))
        .allMatch(held -> held.state() == HeldCredential.State.VALID);
  }
}
