package org.latchkey.wallet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.latchkey.wallet.internal.Json;

/** Answers a showing with a proof. No key signs, and the verifier is told of no account. */
final class Presenting implements Ceremony {
  private final Keyring keyring;
  private final Shelf shelf;
  private final Realm realm;
  private final Opened opened;
  private final Service service;
  private final String text;
  private final List<Ask> asks = new ArrayList<>();

  /**
   * Checks all of the request: a fault that came to light later might do so only for some values.
   * It reads nothing of the wallet, so that a refusal needs no PIN.
   */
  Presenting(Keyring keyring, Shelf shelf, RealmClient verifier, Opened opened) {
    this.keyring = keyring;
    this.shelf = shelf;
    this.realm = verifier.realm;
    this.opened = opened;
    this.service = Service.from(opened.members().object("service"));
    this.text = opened.text();
    var issuers = new Issuers(verifier, opened);
    if (opened.members().has(Stack.IDEMIX.member)) {
      asks.add(new IdemixAsk(keyring, shelf, verifier, opened, issuers));
    }
    if (!opened.members().optionalObjects(Stack.U_PROVE.member).isEmpty()) {
      asks.add(new UProveAsk(shelf, verifier, opened, issuers));
    }
    if (asks.isEmpty()) {
      throw verifier.badReply("it asks for no proof that this wallet knows");
    }
  }

  Showing showing() {
    asks.forEach(Ask::prepare);
    return Showing.of(asks, shelf.tidied());
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public List<Account> accounts() {
    return showing().accounts();
  }

  @Override
  public Supplier<Signed> choose(Optional<Account> wanted) {
    Showing all = showing();
    return choose(wanted.map(account -> all.as(List.of(account))).orElse(all).preferred());
  }

  Supplier<Signed> choose(Disclosure disclosure) {
    return () -> {
      String proof = disclosure.prove(opened);
      if (disclosure.isRecognisable()) {
        keyring.update(state -> state.services().remember(realm, service));
      }
      return new Signed(
          disclosure.accounts().get(0), Json.newObject().put(disclosure.stack().member, proof));
    };
  }

  @Override
  public Acceptance accepted(Json result) {
    return Acceptance.NO_NEWS;
  }
}
