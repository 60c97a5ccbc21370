package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.uprove.Holder;
import org.latchkey.wallet.Secrets.Standing;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Json;

/** Fetches an account's credentials, as docs/credential-protocol.md lays out. */
final class Issuance {
  private final Keyring keyring;
  private final Shelf shelf;
  private final RealmClient client;
  private final Account account;

  Issuance(Keyring keyring, Shelf shelf, RealmClient client, Account account) {
    this.keyring = keyring;
    this.shelf = shelf;
    this.client = client;
    this.account = account;
  }

  /** Everything that the realm offers, in both stacks. */
  Receipt receive() {
    return run(false);
  }

  /**
   * Replaces every batch of tokens, once a day. How many are left must never count: the issuer
   * would learn from the call that, and about when, they were shown.
   */
  boolean refill() {
    return !Shelf.in(shelf.tidied(), account).isEmpty()
        && !shelf.wasRefilledToday(account)
        && !run(true).received().isEmpty();
  }

  /** For after a log-in, which no failure here may spoil. The next one tries again. */
  boolean tryRefill() {
    try {
      return refill();
    } catch (WalletException e) {
      return false;
    }
  }

  private Receipt run(boolean tokensOnly) {
    shelf.tidied().secrets().requireNotMissing(account);
    // First, while the realm does not know who asks.
    Catalogue catalogue = client.catalogue();
    Json result = new Calls(keyring, client, account).receive(tokensOnly);
    List<Receipt.NotOffered> notOffered =
        result.optionalObjects("notOffered").stream().map(Receipt.NotOffered::from).toList();
    List<Json> offers = result.objects("offers");
    // Idemix in a refill means that the pin was reset. Only the user's own call may set a new one.
    boolean wouldPin =
        tokensOnly && offers.stream().anyMatch(each -> each.has(Stack.IDEMIX.member));
    List<HeldCredential> received =
        offers.isEmpty() || wouldPin ? List.of() : accept(result.text("ticket"), offers, catalogue);
    keyring.runExclusively(() -> shelf.markRefilled(account));
    return new Receipt(received, notOffered);
  }

  /** Every offer is checked before anything that comes from the secret leaves. */
  private List<HeldCredential> accept(String ticket, List<Json> offers, Catalogue catalogue) {
    WalletSecret secret = keyring.secretOf(account);
    Set<String> types = new HashSet<>();
    Map<String, IdemixIntake> credentials = new LinkedHashMap<>();
    Map<String, TokenIntake> batches = new LinkedHashMap<>();
    for (Json offer : offers) {
      String id = offer.text("type");
      Catalogue.Entry type =
          catalogue.type(id).orElseThrow(() -> client.notAsPublished(id, "Its type is not listed"));
      if (!types.add(id)) {
        throw client.badReply("it offers a type twice");
      }
      if (offer.has(Stack.IDEMIX.member)) {
        credentials.put(id, new IdemixIntake(client, type, offer, secret, shelf.now()));
      }
      if (offer.has(Stack.U_PROVE.member)) {
        batches.put(id, new TokenIntake(client, type, offer, secret));
      }
    }
    Json committed = commit(ticket, credentials, batches);
    // Saved before the tokens are tried: the issuer may have revoked what these replace.
    List<HeldCredential> received = new ArrayList<>(finishIdemix(committed, credentials));
    received.addAll(finishTokens(committed, batches));
    return received;
  }

  private Json commit(
      String ticket, Map<String, IdemixIntake> credentials, Map<String, TokenIntake> batches) {
    ObjectNode body = Json.newObject().put("ticket", ticket);
    ObjectNode commitments = body.putObject(Stack.IDEMIX.member);
    credentials.forEach((type, intake) -> commitments.put(type, intake.commitment()));
    ObjectNode proofs = body.putObject(Stack.U_PROVE.member);
    batches.forEach((type, intake) -> proofs.put(type, intake.deviceProof()));
    Json committed;
    try {
      committed = client.issue("commit", body);
    } catch (WalletException e) {
      if (e.reason() != Reason.WRONG_SECRET) {
        throw e;
      }
      judgeSecret(Standing.REFUSED);
      throw wrongSecret(e);
    }
    judgeSecret(Standing.ACCEPTED);
    return committed;
  }

  private void judgeSecret(Standing standing) {
    keyring.runExclusively(() -> keyring.update(state -> state.secrets().judge(account, standing)));
  }

  private WalletException wrongSecret(WalletException refusal) {
    String earlier =
        keyring.state().secrets().hasUnrefused(account)
            ? " This wallet also keeps an earlier secret of the account, which it uses if it is removed and then enrolled by invitation."
            : "";
    return new WalletException(
        Reason.WRONG_SECRET,
        "%s is pinned to another secret. Remove this device, and add it again from one that has received credentials.%s If the secret is gone, ask an admin of the realm to reset the pin."
            .formatted(account.name(), earlier),
        refusal);
  }

  private List<HeldCredential> finishIdemix(Json committed, Map<String, IdemixIntake> credentials) {
    List<ObjectNode> entries =
        credentials.values().stream()
            .map(intake -> intake.finish(committed.object(Stack.IDEMIX.member)))
            .toList();
    return store(
        entries, old -> old.stack() == Stack.IDEMIX && credentials.containsKey(old.type()));
  }

  /** With no batch the call is still made: it tells the issuer that the credentials arrived. */
  private List<HeldCredential> finishTokens(Json committed, Map<String, TokenIntake> batches) {
    ObjectNode body = Json.newObject().put("ticket", committed.text("ticket"));
    ObjectNode blinded = body.putObject(Stack.U_PROVE.member);
    List<Function<Json, ObjectNode>> unblinders = new ArrayList<>();
    batches.forEach(
        (type, intake) -> {
          Holder.Started started =
              intake.blind(committed.object(Stack.U_PROVE.member), shelf.now());
          blinded.put(type, started.blinded().toJson());
          unblinders.add(signed -> intake.finish(started, signed.object(Stack.U_PROVE.member)));
        });
    Json signed = client.issue("sign", body);
    return store(
        unblinders.stream().map(unblind -> unblind.apply(signed)).toList(),
        old -> old.stack() == Stack.U_PROVE && batches.containsKey(old.type()));
  }

  private List<HeldCredential> store(List<ObjectNode> entries, Predicate<HeldCredential> replaced) {
    return keyring.exclusively(() -> shelf.put(account, entries, replaced));
  }
}
