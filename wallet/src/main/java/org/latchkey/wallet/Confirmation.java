package org.latchkey.wallet;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.latchkey.protocols.uaf.AuthenticationRequest;
import org.latchkey.protocols.uaf.UafClient;
import org.latchkey.wallet.internal.Json;

/** Signs a text with an account's key: a UAF transaction. */
final class Confirmation implements Ceremony {
  private final Keyring keyring;
  private final Realm realm;
  private final UafClient uaf;
  private final AuthenticationRequest request;
  private final String text;

  Confirmation(Keyring keyring, RealmClient client, Opened opened) {
    this.keyring = keyring;
    this.realm = client.realm;
    this.uaf = client.uafClient();
    this.request =
        client.uafMessage(opened.members().text("uafRequest"), AuthenticationRequest.class);
    this.text = opened.text();
    if (!request.isBoundTo(text)) {
      throw client.badReply("what it asks the wallet to sign is not the text that it shows");
    }
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public List<Account> accounts() {
    return keyring.accountsAt(realm).stream()
        .filter(account -> uaf.canAuthenticate(request, account.key().keyId()))
        .toList();
  }

  @Override
  public Supplier<Signed> choose(Optional<Account> wanted) {
    Account account = keyring.choose(realm, accounts(), wanted);
    return () -> sign(account);
  }

  Signed sign(Account account) {
    record Use(long counter, String handle) {}
    Use use =
        keyring.change(state -> new Use(state.raiseCounter(account), state.keyHandle(account)));
    String response =
        Keyring.attempt(
            () ->
                uaf.authenticate(
                    request, account.key().keyId(), use.counter(), keyring.signer(use.handle())));
    return new Signed(account, Json.newObject().put("uafResponse", response));
  }

  @Override
  public Acceptance accepted(Json result) {
    return Acceptance.ofApproval(result);
  }
}
