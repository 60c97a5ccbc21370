package org.latchkey.sandbox.camara;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Access;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.PhoneNumber;
import org.latchkey.sandbox.network.Records;
import org.latchkey.sandbox.network.Subscriber;

/** CIBA in poll mode. As at real operators, a token does not mean that the phone was touched. */
public final class Backchannel {
  public static final String PATH = "bc-authorize";

  private static final Duration TIME_TO_ANSWER = Duration.ofMinutes(2);

  /** Longer than the time to answer, so that a late poll learns why it fails. */
  private static final Duration TIME_KEPT = Duration.ofHours(1);

  private static final int INTERVAL_SECONDS = 1;
  private static final int SLOW_DOWN_SECONDS = 5;

  private record Pending(
      Access access, Instant deadline, int interval, @Nullable Instant lastPoll) {}

  private final Gateway gateway;
  private final Records<Pending> requests;

  public Backchannel(Gateway gateway) {
    this.gateway = gateway;
    requests = gateway.records("backchannel", Pending.class);
  }

  public Reply begin(Request request) throws Refusal {
    Parameters form = request.allow("POST").form().withoutRepeats();
    Application client = new Assertions(gateway, PATH).authenticate(request, form);
    List<String> scopes = Scopes.checked(form.words("scope"));
    if (!scopes.contains("openid")) {
      throw new Refusal("invalid_scope", "CIBA needs the scope openid.");
    }
    Refusal.require(
        !form.has("login_hint_token") && !form.has("id_token_hint"), "Only login_hint is taken.");
    Access.User user =
        LineHint.resolve(form.required("login_hint"), gateway, client)
            .orElseThrow(() -> new Refusal("unknown_user_id", "This operator has no such line."));
    var pending =
        new Pending(
            new Access(client.name(), scopes, user),
            gateway.now().plus(TIME_TO_ANSWER),
            INTERVAL_SECONDS,
            null);
    return Reply.ok(
        Map.of(
            "auth_req_id", requests.add(pending, TIME_KEPT),
            "expires_in", TIME_TO_ANSWER.toSeconds(),
            "interval", INTERVAL_SECONDS));
  }

  /** The access that has been granted, which is given out once. */
  Access poll(String id, Application client) throws Refusal {
    Pending pending =
        requests
            .get(id)
            .filter(one -> one.access().application().equals(client.name()))
            .orElseThrow(() -> new Refusal("invalid_grant", "auth_req_id is unknown or used."));
    if (!gateway.now().isBefore(pending.deadline())) {
      throw new Refusal("expired_token", "The user did not answer in time.");
    }
    Instant lastPoll = pending.lastPoll();
    if (lastPoll != null && gateway.now().isBefore(lastPoll.plusSeconds(pending.interval()))) {
      notePoll(id, pending, pending.interval() + SLOW_DOWN_SECONDS);
      throw new Refusal("slow_down", "Add " + SLOW_DOWN_SECONDS + " seconds to the interval.");
    }
    PhoneNumber number = Objects.requireNonNull(pending.access().user()).number();
    Subscriber.Phone phone = gateway.network().subscribers().find(number).phone;
    if (lastPoll == null || phone == Subscriber.Phone.SILENT) {
      notePoll(id, pending, pending.interval());
      throw new Refusal("authorization_pending", "Ask again after the interval.");
    }
    requests.remove(id);
    if (phone == Subscriber.Phone.REFUSE) {
      throw new Refusal("access_denied", "The user refused.");
    }
    return pending.access();
  }

  private void notePoll(String id, Pending pending, int interval) {
    requests.put(
        id, new Pending(pending.access(), pending.deadline(), interval, gateway.now()), TIME_KEPT);
  }
}
