package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import org.latchkey.protocols.Bytes;
import org.latchkey.wallet.HeldCredential.State;
import org.latchkey.wallet.WalletException.Reason;

/** Whatever an issuer, a verifier or the store holds, the wallet understands it or says why not. */
class CredentialPropertiesTest extends CredentialStory {
  private final Account alice = receive(idc, "alice");

  @AfterProperty
  void stop() {
    stopRealms();
  }

  @Property(tries = 150, seed = "1")
  void aShowingIsRefusedWhenOpenedOrRevealsNoMoreThanItsRequests(@ForAll("showings") byte[] reply) {
    verifier.realm.instead("open", exchange -> MockRealm.reply(exchange, 200, reply));
    Request request;
    try {
      request = phone.openCode(verifier.realm.url(), MockRealm.CODE);
    } catch (WalletException e) {
      assertThat(e.reason()).isIn(Reason.BAD_REPLY, Reason.UNSUPPORTED);
      return;
    }
    Showing showing = request.showing();
    assertThat(showing.disclosures().size() + showing.obstacles().size()).isPositive();
    assertThat(showing.disclosures())
        .flatMap(Disclosure::parts)
        .allSatisfy(part -> assertThat(part.values().keySet()).isSubsetOf("age_over_18"));
  }

  @Provide
  Arbitrary<byte[]> showings() {
    verifier.over18();
    return Mutations.of(verifier.opened.toString());
  }

  @Property(tries = 80, seed = "2")
  void anOfferNeverCostsTheWalletWhatItHas(@ForAll("offers") byte[] reply) {
    idc.realm.instead("answer", exchange -> MockRealm.reply(exchange, 200, reply));
    idc.realm.instead("commit", exchange -> MockRealm.reply(exchange, 200, "{}".getBytes(UTF_8)));
    try {
      assertThat(phone.receive(alice).received()).isEmpty();
    } catch (WalletException e) {
      assertThat(e.reason()).isIn(Reason.BAD_REPLY, Reason.NOT_AS_PUBLISHED);
    }
    assertThat(phone.credentials(alice))
        .extracting(HeldCredential::state)
        .containsExactly(State.VALID, State.VALID);
  }

  @Provide
  Arbitrary<byte[]> offers() {
    ObjectNode result = idc.realm.offers.apply("alice", MockRealm.object());
    result
        .withArrayProperty("notOffered")
        .addObject()
        .put("type", "a")
        .put("name", "A")
        .put("message", "No.");
    return Mutations.of(result.toString());
  }

  @Property(tries = 200, seed = "3")
  void aStateIsUsableOrSaidToBeDamaged(@ForAll("states") byte[] state) {
    var altered = new MemoryStore();
    altered.write(state);
    Wallet wallet = Wallet.of(altered);
    try {
      Showing showing = wallet.openCode(verifier.realm.url(), MockRealm.CODE).showing();
      assertThat(showing.disclosures().size() + showing.obstacles().size()).isEqualTo(2);
      wallet.accounts().forEach(wallet::forget);
    } catch (WalletException e) {
      assertThat(e.reason()).isEqualTo(Reason.DAMAGED);
    }
  }

  @Provide
  Arbitrary<byte[]> states() {
    phone.forget(receive(idp, "alice"));
    verifier.wantsPseudonym = true;
    phone.open(verifier.over18()).approve();
    verifier.over18();
    return Mutations.of(stored());
  }

  @Property(tries = 200, seed = "4")
  void aParcelOpensOnlyAsItWasSealed(
      @ForAll int position, @ForAll String noise, @ForAll boolean foreign) {
    var content = new Parcel(WalletSecret.generate(), foreign);
    ParcelKey key = ParcelKey.generate();
    String parcel = key.seal(content, alice.realm());
    byte[] flipped = Bytes.fromBase64Url(parcel).toArray();
    int bit = Math.floorMod(position, 8 * flipped.length);
    flipped[bit / 8] ^= (byte) (1 << (bit % 8));

    assertThat(key.open(parcel, alice.realm())).contains(content);
    assertThat(key.open(Bytes.copyOf(flipped).toBase64Url(), alice.realm())).isEmpty();
    byte[] relabelled = Bytes.fromBase64Url(parcel).toArray();
    relabelled[0] ^= 3;
    assertThat(key.open(Bytes.copyOf(relabelled).toBase64Url(), alice.realm())).isEmpty();
    assertThat(key.open(noise, alice.realm())).isEmpty();
    assertThat(key.open(parcel, Realm.at(idp.realm.url()))).isEmpty();
    assertThat(ParcelKey.generate().open(parcel, alice.realm())).isEmpty();
  }

  /** Both made with Python's cryptography package. A change would cost users their pseudonyms. */
  @Example
  void theDerivationAndTheParcelOfVersion1Stay() {
    var secret = new WalletSecret(Bytes.utf8("s".repeat(32)));
    var key = new ParcelKey(Bytes.utf8("k".repeat(32)));

    assertThat(secret.idemix().toJson()).contains("MQcEWQrJGH2ut_By_oxx9XcGETyHFNccfUQPeIeJ0jg");
    assertThat(
            key.open(
                "AW5ubm5ubm5ubm5ubutIlMNix_aqP1d4N_Da36fwmKzPY8Jdl04JED3BvGpQAyH9wvGxbNKNkVVsQtLPnA",
                Realm.at("https://id.example/realms/idc")))
        .contains(new Parcel(secret, false));
  }
}
