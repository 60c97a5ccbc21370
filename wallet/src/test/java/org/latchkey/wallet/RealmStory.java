package org.latchkey.wallet;

import org.junit.jupiter.api.AfterEach;

/** A realm and a phone, both empty. */
abstract class RealmStory {
  final MockRealm realm = new MockRealm();
  final MemoryStore store = new MemoryStore();
  final Wallet phone = Wallet.of(store).withDeviceName("Phone");

  Account enrol(String user) {
    return phone.open(realm.invite(user)).approve();
  }

  @AfterEach
  void stopRealm() {
    realm.close();
  }
}
