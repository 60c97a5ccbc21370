package org.latchkey.wallet;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.latchkey.wallet.Ceremony.Signed;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Json;

/**
 * What a link or short code asks. Show the user the {@link #text} and the {@link #realm}'s host,
 * then approve or refuse. The URL is the wallet's own finding; all else is the realm's word.
 */
public final class Request {
  /** What approval does. Later versions may add more. */
  public enum Kind {
    /** Makes this wallet a device of an account. */
    ENROLMENT,
    /** Logs a browser in, and consents to what the service asks. */
    LOGIN,
    /** Allows a change to the account. */
    APPROVAL
  }

  private final Keyring keyring;
  private final RealmClient client;
  private final Opened opened;
  private final Optional<Service> service;
  private final Kind kind;
  private final Ceremony ceremony;

  Request(Keyring keyring, RealmClient client, Opened opened, String deviceName) {
    this.keyring = keyring;
    this.client = client;
    this.opened = opened;
    Json members = opened.members();
    this.service =
        members.has("service")
            ? Optional.of(Service.from(members.object("service")))
            : Optional.empty();
    this.kind =
        switch (opened.kind()) {
          case "uaf-enrol" -> Kind.ENROLMENT;
          case "uaf-login" -> Kind.LOGIN;
          case "uaf-approval" -> Kind.APPROVAL;
          // Anyone who knows a key's name can begin a call, and pass its handle off as a link.
          case "uaf-call" -> throw client.badReply("it is a call that this wallet did not make");
          default ->
              throw new WalletException(
                  Reason.UNSUPPORTED, "This request needs a later version of the wallet.");
        };
    this.ceremony =
        switch (kind) {
          case ENROLMENT -> new Enrolment(keyring, client, opened, deviceName);
          case LOGIN, APPROVAL -> new Confirmation(keyring, client, opened);
        };
  }

  public Kind kind() {
    return kind;
  }

  /** The realm that the request was fetched from, and the only one that gets the answer. */
  public Realm realm() {
    return client.realm;
  }

  /** What the realm calls itself. */
  public String realmName() {
    return opened.realmName();
  }

  public Optional<Service> service() {
    return service;
  }

  /** What is asked, as plain text. For a log-in or an approval, the signature covers it. */
  public String text() {
    return ceremony.text();
  }

  /** How long the request had left when it was opened. */
  public Duration expiresIn() {
    return opened.expiresIn();
  }

  /** This wallet's accounts that could approve; none for an enrolment. */
  public List<Account> accounts() {
    return ceremony.accounts();
  }

  /**
   * Approves with the one account that can, or enrols.
   *
   * @return the account that approved, or the new one
   */
  public Account approve() {
    return approve(Optional.empty());
  }

  /** Approves with one of the {@link #accounts}. An enrolment ignores it. */
  public Account approve(Account account) {
    return approve(Optional.of(account));
  }

  /** Tells the realm that the user said no. It needs no key, and so no PIN. */
  public void refuse() {
    client.refuse(opened);
  }

  /** Signs as {@link #approve()} does, but sends nothing. For tests of a realm. */
  public Answer sign() {
    Optional<Account> chosen = ceremony.choose(Optional.empty());
    return new Answer(this, keyring.exclusively(() -> ceremony.sign(chosen)));
  }

  private Account approve(Optional<Account> wanted) {
    Optional<Account> chosen = ceremony.choose(wanted);
    // Locked until the reply: a counter that overtook a lower one would get the key blocked.
    Account account =
        keyring.exclusively(
            () -> {
              Signed signed = ceremony.sign(chosen);
              Acceptance acceptance;
              try {
                acceptance = deliver(signed);
              } catch (WalletException e) {
                throw ceremony.failed(signed, e);
              }
              return keyring.confirm(signed.account(), acceptance);
            });
    ceremony.finish(account);
    return account;
  }

  Account send(Signed signed) {
    Account account = keyring.exclusively(() -> keyring.confirm(signed.account(), deliver(signed)));
    ceremony.finish(account);
    return account;
  }

  private Acceptance deliver(Signed signed) {
    return ceremony.accepted(client.answer(opened, signed.body()));
  }

  String handle() {
    return opened.handle();
  }
}
