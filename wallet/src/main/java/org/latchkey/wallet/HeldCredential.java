package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.protocols.uprove.HeldToken;
import org.latchkey.wallet.internal.Json;

/** An account's credential of one type in one stack: for U-Prove, a batch of tokens. */
public final class HeldCredential {
  /** Whether it can be shown. One that cannot keeps only its name and its expiry. */
  public enum State {
    VALID,
    EXPIRED,
    /** As far as the wallet has learnt, which it does from a showing's request. */
    REVOKED,
    /** Every token has been shown. */
    USED_UP
  }

  private static final String VALUES = "values";
  private static final String ITEMS = "items";

  private final Account account;
  private final Json entry;
  private final String type;
  private final String name;
  private final Stack stack;
  private final String layout;
  private final Instant expiry;
  private final State state;
  private final Map<String, String> values;
  private final List<String> items;

  /** From an entry of the {@link WalletState}. */
  HeldCredential(Account account, Json entry) {
    this.account = account;
    this.entry = entry;
    type = entry.text("type");
    name = entry.text("name");
    stack = entry.value("stack", "a stack", Stack::of);
    layout = entry.text("layout");
    expiry = entry.time("expiry");
    state = entry.value("state", "a state", State::valueOf);
    values = entry.object(VALUES).members(Json::text);
    items = entry.texts(ITEMS);
  }

  static ObjectNode entryOf(Catalogue.Entry type, Credential credential) {
    return entryOf(type, Stack.IDEMIX, credential.values(), List.of(credential.toJson()))
        .put("layout", credential.type().id())
        .put("expiry", credential.expiry().toString());
  }

  /** The tokens of a batch differ only in what nobody can read. */
  static ObjectNode entryOf(Catalogue.Entry type, List<HeldToken> batch) {
    Map<String, String> values = new LinkedHashMap<>(batch.get(0).attributes());
    values.values().removeIf(Catalogue.ABSENT::equals);
    return entryOf(type, Stack.U_PROVE, values, batch.stream().map(HeldToken::toJson).toList())
        .put("layout", type.id())
        .put("expiry", batch.get(0).expiry().toString());
  }

  private static ObjectNode entryOf(
      Catalogue.Entry type, Stack stack, Map<String, String> values, List<String> items) {
    ObjectNode entry = Json.newObject().put("type", type.id()).put("name", type.name());
    entry.put("stack", stack.id()).put("state", State.VALID.name());
    values.forEach(entry.putObject(VALUES)::put);
    items.forEach(entry.putArray(ITEMS)::add);
    return entry;
  }

  /** The account that received it, whose realm is the issuer. */
  public Account account() {
    return account;
  }

  /** The type's id in the issuer's catalogue, such as {@code identity}. */
  public String type() {
    return type;
  }

  /** What the issuer calls the type. */
  public String name() {
    return name;
  }

  public Stack stack() {
    return stack;
  }

  public State state() {
    return state;
  }

  /** By attribute name, without those that the user lacks. */
  public Map<String, String> values() {
    return values;
  }

  public Instant expiry() {
    return expiry;
  }

  /** Empty for Idemix, where a showing spends nothing. */
  public OptionalInt tokensLeft() {
    return stack == Stack.U_PROVE ? OptionalInt.of(items.size()) : OptionalInt.empty();
  }

  /** Whether a request in its stack means this one. */
  boolean isOf(String issuer, String requestedType) {
    return account.realm().url().equals(issuer) && layout.equals(requestedType);
  }

  /** The library's stored forms: one credential, or the tokens. */
  List<String> items() {
    return items;
  }

  <T> T read(String item, Json.Parser<T> parser) {
    return entry.parse(ITEMS, item, parser);
  }

  boolean isOverdue(Instant now) {
    return state == State.VALID && !now.isBefore(expiry);
  }

  /** Changes the state that it was read from, as does {@link #end}. */
  void keepOnly(List<String> kept) {
    kept.forEach(entry.node().putArray(ITEMS)::add);
  }

  void end(State why) {
    keepOnly(List.of());
    entry.node().put("state", why.name()).putObject(VALUES);
  }

  ObjectNode entry() {
    return entry.node();
  }

  @Override
  public String toString() {
    return name + " (" + stack.title() + ")";
  }
}
