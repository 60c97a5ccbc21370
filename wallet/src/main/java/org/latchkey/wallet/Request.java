package org.latchkey.wallet;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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
    APPROVAL,
    /** Proves attributes to a service, and names nobody. See {@link Request#showing}. */
    SHOWING,
    /** Checks that the user behaves like the owner. See {@link Request#sendBehaviour}. */
    BEHAVIOUR
  }

  private final Keyring keyring;
  private final Shelf shelf;
  private final RealmClient client;
  private final Opened opened;
  private final Optional<Service> service;
  private final Kind kind;
  private final Question question;
  private final boolean bringsSecret;

  Request(
      Keyring keyring,
      Shelf shelf,
      RealmClient client,
      Opened opened,
      String deviceName,
      Optional<ParcelKey> parcelKey) {
    this.keyring = keyring;
    this.shelf = shelf;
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
          case "showing" -> Kind.SHOWING;
          case "behaviour" -> Kind.BEHAVIOUR;
          // Anyone who knows a key's name can begin a call, and pass its handle off as a link.
          case "uaf-call" -> throw client.badReply("it is a call that this wallet did not make");
          default ->
              throw new WalletException(
                  Reason.UNSUPPORTED, "This request needs a later version of the wallet.");
        };
    this.question =
        switch (kind) {
          case ENROLMENT -> new Enrolment(keyring, client, opened, deviceName, parcelKey);
          case LOGIN, APPROVAL -> new Confirmation(keyring, client, opened);
          case SHOWING -> new Presenting(keyring, shelf, client, opened);
          case BEHAVIOUR -> new BehaviourCheck(keyring, client, opened);
        };
    this.bringsSecret = kind == Kind.ENROLMENT && parcelKey.isPresent();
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

  /**
   * The service that last got a pseudonym from this wallet under the same client id at this realm,
   * if it had another host. Warn the user: a pseudonym given now is the one that it got.
   */
  public Optional<Service> formerService() {
    return service.flatMap(
        asking ->
            keyring
                .state()
                .services()
                .find(client.realm, asking.clientId())
                .filter(known -> !known.host().equals(asking.host())));
  }

  /** Whether it enrols with a link from another device. See {@link #approveOwnLink}. */
  public boolean bringsSecret() {
    return bringsSecret;
  }

  /**
   * What is asked, as plain text. For a log-in or an approval, the signature covers it. For a
   * showing it is only the verifier's own account: show the user a {@link Disclosure}.
   */
  public String text() {
    return question.text();
  }

  /** How long the request had left when it was opened. */
  public Duration expiresIn() {
    return opened.expiresIn();
  }

  /** This wallet's accounts that could approve; none for an enrolment. */
  public List<Account> accounts() {
    return question.accounts();
  }

  /**
   * Works out how the wallet could answer a showing, and what each answer would reveal. Only a
   * wallet that is far behind on revocations makes a call: to the verifier, and whatever is asked.
   * If there is no answer, wait for the user before refusing, or the speed gives the cause away.
   *
   * @throws IllegalStateException for any other kind of request
   */
  public Showing showing() {
    return presenting().showing();
  }

  /**
   * Approves with the one account that can, or enrols, or gives the {@linkplain Showing#preferred
   * preferred} disclosure. A showing that fails with {@link Reason#CANNOT_PROVE} has been refused.
   *
   * @return the account that approved, the new one, or that of the first credential shown
   */
  public Account approve() {
    return answer(() -> ceremony().choose(Optional.empty()));
  }

  /**
   * Enrols, for a user who says that they made the link themselves, on their own device. The secret
   * that it brings may then serve this wallet's accounts at other realms too; after {@link
   * #approve()} it serves the new account alone. Whoever made the link knows that secret, and can
   * show every pseudonym that follows from it.
   *
   * @throws IllegalStateException unless the request {@link #bringsSecret}
   */
  public Account approveOwnLink() {
    if (!bringsSecret) {
      throw new IllegalStateException("This request brings no secret.");
    }
    return answer(() -> ceremony().choose(Optional.empty()), Acceptance::fromOwnLink);
  }

  /** Approves with one of the {@link #accounts}. An enrolment ignores it. */
  public Account approve(Account account) {
    return answer(() -> ceremony().choose(Optional.of(account)));
  }

  /** Answers a showing in that stack, or else refuses it as {@link #approve()} does. */
  public Account approve(Stack stack) {
    return answer(() -> presenting().choose(showing().by(stack).preferred()));
  }

  /** Answers a showing with one of its disclosures. */
  public Account approve(Disclosure disclosure) {
    return answer(() -> presenting().choose(disclosure));
  }

  /**
   * What the authority would have the user type.
   *
   * @throws IllegalStateException unless the request is for behaviour
   */
  public Typing typing() {
    return behaviourCheck().typing;
  }

  /**
   * Answers a request for behaviour, with the one account that can. Only a match passes it.
   *
   * @param records JSON Lines; or empty, to have the authority go by this device's recent verdict
   * @throws IllegalStateException for any other kind of request
   */
  public BehaviourResult sendBehaviour(String records) {
    return behaviourCheck().answer(Optional.empty(), records);
  }

  /** The same with one of the {@link #accounts}. */
  public BehaviourResult sendBehaviour(Account account, String records) {
    return behaviourCheck().answer(Optional.of(account), records);
  }

  /** Tells the realm that the user said no. It needs no key, and so no PIN. */
  public void refuse() {
    client.refuse(opened);
  }

  /** Signs or proves as {@link #approve()} does, but sends nothing. For tests of a realm. */
  public Answer sign() {
    return new Answer(this, keyring.exclusively(ceremony().choose(Optional.empty())));
  }

  /** Proves as {@link #approve(Stack)} does, but sends nothing. For tests of a realm. */
  public Answer sign(Stack stack) {
    Disclosure disclosure = showing().by(stack).preferred();
    return new Answer(this, keyring.exclusively(presenting().choose(disclosure)));
  }

  private Ceremony ceremony() {
    if (question instanceof Ceremony ceremony) {
      return ceremony;
    }
    throw new WalletException(
        Reason.UNSUPPORTED, "This request is answered with behaviour, not with an approval.");
  }

  private BehaviourCheck behaviourCheck() {
    if (question instanceof BehaviourCheck check) {
      return check;
    }
    throw new IllegalStateException("This request is not for behaviour.");
  }

  private Presenting presenting() {
    if (question instanceof Presenting presenting) {
      return presenting;
    }
    throw new IllegalStateException("This request is not a showing.");
  }

  private Account answer(Supplier<Supplier<Signed>> choice) {
    return answer(choice, UnaryOperator.identity());
  }

  private Account answer(Supplier<Supplier<Signed>> choice, UnaryOperator<Acceptance> usersWord) {
    Account account;
    try {
      Supplier<Signed> signer = choice.get();
      // Locked until the reply: a counter that overtook a lower one would get the key blocked.
      account = keyring.exclusively(() -> sendOnlyCopy(signer.get(), usersWord));
    } catch (WalletException e) {
      if (e.reason() == Reason.CANNOT_PROVE) {
        refuseAfter(e);
      }
      throw e;
    }
    ceremony().finish(account);
    if (kind == Kind.LOGIN) {
      new Issuance(keyring, shelf, client, account).tryRefill();
    }
    return account;
  }

  private Account sendOnlyCopy(Signed signed, UnaryOperator<Acceptance> usersWord) {
    Acceptance acceptance;
    try {
      acceptance = deliver(signed);
    } catch (WalletException e) {
      throw ceremony().failed(signed, e);
    }
    return keyring.confirm(signed.account(), usersWord.apply(acceptance));
  }

  /** What the wallet lacks matters more to the user than a refusal that did not arrive. */
  private void refuseAfter(WalletException cause) {
    try {
      refuse();
    } catch (WalletException e) {
      cause.addSuppressed(e);
    }
  }

  Account send(Signed signed) {
    Account account = keyring.exclusively(() -> keyring.confirm(signed.account(), deliver(signed)));
    ceremony().finish(account);
    return account;
  }

  private Acceptance deliver(Signed signed) {
    return ceremony().accepted(client.answer(opened, signed.body()));
  }

  String handle() {
    return opened.handle();
  }
}
