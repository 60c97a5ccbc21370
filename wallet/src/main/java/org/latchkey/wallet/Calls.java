package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.behaviour.BadRecord;
import org.latchkey.protocols.behaviour.Records;
import org.latchkey.protocols.uaf.DeregistrationRequest;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Json;

/** What the wallet itself asks of a realm about one account. Each call is a signed transaction. */
final class Calls {
  private final Keyring keyring;
  private final RealmClient client;
  private final Account account;

  Calls(Keyring keyring, RealmClient client, Account account) {
    this.keyring = keyring;
    this.client = client;
    this.account = account;
  }

  List<Device> devices() {
    return make(
        call("list-devices"),
        result -> {
          List<Device> devices = result.objects("devices").stream().map(Device::new).toList();
          Optional<Device> own = devices.stream().filter(Device::isCurrent).findFirst();
          keyring.confirm(account, own.map(Acceptance::ofOwnDevice).orElse(Acceptance.NO_NEWS));
          return devices;
        });
  }

  /**
   * The link has a key even if this wallet has no secret to seal under it, so that the new device
   * misses the secret too, and does not make up another.
   */
  EnrolmentLink addDevice() {
    ParcelKey key = ParcelKey.generate();
    ObjectNode call = call("add-device");
    if (!stored().lacksSecret()) {
      WalletSecret secret = keyring.secretOf(account);
      call.put("parcel", key.seal(new Parcel(secret, stored().hasForeignSecret()), client.realm));
    }
    return make(
        call,
        result -> {
          String link = Link.withKey(result.text("link"), key);
          if (!leadsHere(link)) {
            throw client.badReply("its link is not one for this realm");
          }
          keyring.confirm(account, Acceptance.NO_NEWS);
          return new EnrolmentLink(link, Duration.ofSeconds(result.count("expiresIn")));
        });
  }

  private Account stored() {
    return new Account(keyring.state().entry(account));
  }

  private boolean leadsHere(String link) {
    try {
      return Link.parse(link).realm.equals(client.realm);
    } catch (WalletException unreadable) {
      return false;
    }
  }

  Device removeDevice(String idOrName) {
    Device device = Device.find(idOrName, devices(), account);
    return make(
        call("remove-device").put("device", device.id()),
        result -> {
          DeregistrationRequest removed =
              client.uafMessage(result.text("deregistration"), DeregistrationRequest.class);
          // Nothing signs a deregistration, so it takes no key but the one that the user gave up.
          if (device.isCurrent() && removed.covers(account.key())) {
            keyring.remove(account);
          }
          return device;
        });
  }

  /** Gives the realm's offers. */
  Json receive(boolean tokensOnly) {
    ObjectNode call = call("receive");
    return make(tokensOnly ? call.put("stack", Stack.U_PROVE.id()) : call, this::confirmed);
  }

  /**
   * Signs the records' digest for a ticket, and sends them with it.
   *
   * @param request the hand-off that they answer, if any
   */
  BehaviourResult behave(String records, Optional<Opened> request) {
    if (request.isEmpty() || !records.isEmpty()) {
      requireWellFormed(records);
    }
    String digest = Bytes.utf8(records).sha256().toBase64Url();
    String shown = request.map(Opened::text).orElse("");
    ObjectNode call = call("behave").put("digest", digest);
    request.ifPresent(opened -> call.put("request", opened.handle()));
    String ticket =
        make(
            call,
            text -> text.startsWith(shown) && text.endsWith("#" + digest),
            result -> confirmed(result).text("ticket"));
    return BehaviourResult.from(client.sendRecords(ticket, records));
  }

  private static void requireWellFormed(String records) {
    try {
      Records.parse(records);
    } catch (BadRecord e) {
      throw new WalletException(Reason.BAD_RECORDS, e.getMessage(), e);
    }
  }

  /** Makes one of the calls that end in what the authority keeps. */
  KeptBehaviour keptAfter(String name) {
    return make(call(name), result -> KeptBehaviour.from(confirmed(result)));
  }

  private Json confirmed(Json result) {
    keyring.confirm(account, Acceptance.NO_NEWS);
    return result;
  }

  private ObjectNode call(String name) {
    return Json.newObject()
        .put("call", name)
        .put("aaid", account.key().aaid().value())
        .put("keyID", account.key().keyId().toBase64Url());
  }

  private <T> T make(ObjectNode call, Function<Json, T> reader) {
    return make(call, text -> true, reader);
  }

  private <T> T make(ObjectNode call, Predicate<String> expectedText, Function<Json, T> reader) {
    if (!keyring.accounts().contains(account)) {
      throw new WalletException(
          Reason.NO_ACCOUNT, "This wallet holds no key for " + account.name() + ".");
    }
    Opened opened = client.call(call);
    // Nobody is shown this text, so it must never be a log-in's or an approval's.
    if (!opened.kind().equals("uaf-call") || !expectedText.test(opened.text())) {
      throw client.badReply("it is not the call that the wallet made");
    }
    var confirmation = new Confirmation(keyring, client, opened);
    return keyring.exclusively(
        () -> reader.apply(client.answer(opened, confirmation.sign(account).body())));
  }
}
