package org.latchkey.wallet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.latchkey.wallet.internal.Json;

/** Answers a showing with a proof. No key signs, and the verifier is told of no account. */
final class Presenting implements Ceremony {
  private final Opened opened;
  private final String text;
  private final Supplier<Showing> showing;

  /** Checks the request. It reads nothing of the wallet, so that a refusal needs no PIN. */
  Presenting(Keyring keyring, Shelf shelf, RealmClient verifier, Opened opened) {
    this.opened = opened;
    this.text = opened.text();
    List<Ask> asks = new ArrayList<>();
    if (opened.members().has(Stack.IDEMIX.member)) {
      asks.add(new IdemixAsk(keyring, shelf, verifier, opened));
    }
    if (!opened.members().optionalObjects(Stack.U_PROVE.member).isEmpty()) {
      asks.add(new UProveAsk(shelf, verifier, opened));
    }
    if (asks.isEmpty()) {
      throw verifier.badReply("it asks for no proof that this wallet knows");
    }
    this.showing = () -> Showing.of(asks, shelf.tidied());
  }

  Showing showing() {
    return showing.get();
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
    return () ->
        new Signed(
            disclosure.accounts().get(0),
            Json.newObject().put(disclosure.stack().member, disclosure.prove(opened)));
  }

  @Override
  public Acceptance accepted(Json result) {
    return Acceptance.NO_NEWS;
  }
}
