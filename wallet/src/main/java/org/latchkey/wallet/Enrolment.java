package org.latchkey.wallet;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.protocols.uaf.RegistrationRequest;
import org.latchkey.protocols.uaf.UafClient;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Json;

/** Makes a key for an account: a UAF registration. */
final class Enrolment implements Ceremony {
  private static final int KEY_ID_BYTES = 32;

  private final Keyring keyring;
  private final RealmClient client;
  private final UafClient uaf;
  private final RegistrationRequest request;
  private final String realmName;
  private final String deviceName;
  private final Optional<ParcelKey> parcelKey;
  private final String text;

  Enrolment(
      Keyring keyring,
      RealmClient client,
      Opened opened,
      String deviceName,
      Optional<ParcelKey> parcelKey) {
    this.keyring = keyring;
    this.client = client;
    this.uaf = client.uafClient();
    this.request =
        client.uafMessage(opened.members().text("uafRequest"), RegistrationRequest.class);
    this.realmName = opened.realmName();
    this.deviceName = deviceName;
    this.parcelKey = parcelKey;
    this.text =
        opened.members().has("text")
            ? opened.text()
            : "Use this device to log in as " + request.username() + ".";
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public List<Account> accounts() {
    return List.of();
  }

  @Override
  public Supplier<Signed> choose(Optional<Account> wanted) {
    if (!uaf.canRegister(request, List.of())) {
      throw new WalletException(
          Reason.UNSUPPORTED, client.realm + " does not accept this kind of device.");
    }
    return this::sign;
  }

  private Signed sign() {
    requireNotEnrolled();
    var name = new KeyName(uaf.aaid(), Bytes.random(KEY_ID_BYTES));
    DeviceKeys.NewKey key = keyring.generate();
    String response;
    try {
      response =
          Keyring.attempt(
              () ->
                  uaf.register(
                      request, name.keyId(), key.publicKey(), keyring.signer(key.handle())));
    } catch (WalletException e) {
      keyring.destroy(key.handle());
      throw e;
    }
    Account account =
        keyring.change(
            state -> {
              Account added =
                  state.add(
                      client.realm, realmName, request.username(), deviceName, name, key.handle());
              // Now, because the parcel comes once, with a reply that may be lost.
              state.secrets().setMissing(added, parcelKey.isPresent());
              return added;
            });
    return new Signed(
        account, Json.newObject().put("uafResponse", response).put("deviceName", deviceName));
  }

  /** The policy lists the account's keys, which also settles an enrolment whose reply was lost. */
  private void requireNotEnrolled() {
    for (Account held : keyring.accountsAt(client.realm)) {
      if (!uaf.canRegister(request, List.of(held.key().keyId()))) {
        keyring.confirm(held, Acceptance.NO_NEWS);
        throw new WalletException(
            Reason.ALREADY_ENROLLED,
            "This wallet is already a device of " + held.name() + ". Open the link on another.");
      }
    }
  }

  @Override
  public Acceptance accepted(Json result) {
    Acceptance acceptance = Acceptance.ofEnrolment(result);
    if (!result.has("parcel")) {
      return acceptance;
    }
    String parcel = result.node().path("parcel").asText();
    return acceptance.withParcel(parcelKey.flatMap(key -> key.open(parcel, client.realm)));
  }

  @Override
  public WalletException failed(Signed answer, WalletException failure) {
    if (failure.reason().isRefusal()) {
      keyring.remove(answer.account());
      return failure;
    }
    return new WalletException(
        failure.reason(),
        failure.getMessage()
            + " The realm may have stored the new key, so the wallet keeps it."
            + " List the account's devices to find out.",
        failure);
  }

  /**
   * Drops the keys that the new one replaces. A name can pass to another user, so an old key goes
   * only when the realm says that it will never work again.
   */
  @Override
  public void finish(Account account) {
    for (Account old : keyring.accountsAt(client.realm)) {
      if (!old.equals(account) && old.username().equals(account.username()) && isDead(old)) {
        keyring.exclusively(() -> keyring.remove(old));
      }
    }
  }

  private boolean isDead(Account account) {
    try {
      new Calls(keyring, client, account).devices();
      return false;
    } catch (WalletException e) {
      return e.reason() == Reason.UNKNOWN_KEY || e.reason() == Reason.KEY_BLOCKED;
    }
  }
}
