package org.latchkey.sandbox.network;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;

/** The register of all operators, in which every valid number stands from its first use. */
public final class Subscribers {
  private final Instant now;
  private final Records<Subscriber> byNumber;
  private final Records<PhoneNumber> byOperatorToken;

  Subscribers(Network network) {
    now = network.now();
    byNumber = network.records("subscriber", Subscriber.class);
    byOperatorToken = network.records("sim", PhoneNumber.class);
  }

  public Subscriber find(PhoneNumber number) {
    return byNumber.get(number.e164()).orElseGet(() -> save(new Subscriber(number, yearAgo())));
  }

  Instant yearAgo() {
    return now.atOffset(ZoneOffset.UTC).minusYears(1).toInstant();
  }

  /** Whose present SIM holds this token. */
  public Optional<Subscriber> withOperatorToken(String token) {
    return byOperatorToken
        .get(token)
        .map(this::find)
        .filter(subscriber -> Secrets.same(subscriber.operatorToken, token));
  }

  /** Gives the number to somebody else, at the same operator. */
  public Subscriber recycle(Subscriber former) {
    var next = new Subscriber(former.number, now);
    next.operator = former.operator;
    return save(next);
  }

  public Subscriber save(Subscriber subscriber) {
    byOperatorToken.keep(subscriber.operatorToken, subscriber.number);
    return byNumber.keep(subscriber.number.e164(), subscriber);
  }
}
