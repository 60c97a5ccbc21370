package org.latchkey.wallet;

import java.util.List;
import java.util.Optional;
import org.latchkey.protocols.uaf.KeyName;

/** An authority's request for behaviour. It is answered by a call of the wallet's own. */
final class BehaviourCheck implements Question {
  final Typing typing;
  private final Keyring keyring;
  private final RealmClient client;
  private final Opened opened;
  private final String text;
  private final List<KeyName> keys;

  BehaviourCheck(Keyring keyring, RealmClient client, Opened opened) {
    this.keyring = keyring;
    this.client = client;
    this.opened = opened;
    this.text = opened.text();
    this.typing = Typing.from(opened.members());
    this.keys = opened.members().objects("keys").stream().map(Account::keyIn).toList();
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public List<Account> accounts() {
    return keyring.accountsAt(client.realm).stream()
        .filter(account -> keys.contains(account.key()))
        .toList();
  }

  BehaviourResult answer(Optional<Account> wanted, String records) {
    Account account = keyring.choose(client.realm, accounts(), wanted);
    return new Calls(keyring, client, account).behave(records, Optional.of(opened));
  }
}
