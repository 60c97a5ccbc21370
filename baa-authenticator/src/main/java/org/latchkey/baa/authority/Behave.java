package org.latchkey.baa.authority;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.calls.WalletCall;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.handoff.Handles;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;
import org.latchkey.login.store.ClusterStore;
import org.latchkey.login.store.StoredJson;
import org.latchkey.login.text.Wording;

/**
 * The wallet's call that announces records. The device signs their digest with the call's fresh
 * challenge, and gets a ticket to hand them in, so no record lies anywhere while a signature is
 * awaited.
 */
@AutoService(WalletCall.class)
public final class Behave extends WalletCall {
  private static final String DIGEST = "digest";
  private static final String REQUEST = "request";
  private static final Duration TICKET_LIFESPAN = Duration.ofMinutes(2);

  /**
   * @param request the handle of the hand-off that the records answer, if they answer one
   */
  record Ticket(String userId, String deviceId, String digest, @Nullable String request) {}

  public Behave() {
    super("behave");
  }

  static Ticket redeem(KeycloakSession session, String ticket) throws Refused {
    return tickets(session)
        .take(ticket)
        .map(json -> StoredJson.read(json, Ticket.class))
        .orElseThrow(DeviceSide::gone);
  }

  @Override
  public WalletCall.Plan plan(WalletCall.CallingDevice claimed, JsonBody request, Wording wording)
      throws Refused {
    Policy.of(claimed.session());
    String digest = request.text(DIGEST);
    if (!digest.matches("[A-Za-z0-9_-]{43}")) {
      throw Refused.badRequest("\"digest\" must be a SHA-256 in base64url.");
    }
    Map<String, String> notes = new HashMap<>(Map.of(DIGEST, digest));
    String text = wording.format("latchkeyCall.behave");
    Optional<String> handle = request.optionalText(REQUEST);
    if (handle.isPresent()) {
      text = Check.answerableBy(claimed, handle.get()).text();
      notes.put(REQUEST, handle.get());
    }
    return new WalletCall.Plan(EventType.CUSTOM_REQUIRED_ACTION, text + " #" + digest, notes);
  }

  @Override
  public Map<String, Object> perform(WalletCall.CallingDevice proved, Question approved) {
    String name = Handles.random();
    var ticket =
        new Ticket(
            proved.user().getId(),
            proved.deviceId(),
            approved.note(DIGEST),
            approved.notes().get(REQUEST));
    tickets(proved.session()).put(name, StoredJson.write(ticket), TICKET_LIFESPAN);
    return Map.of("ticket", name);
  }

  private static ClusterStore tickets(KeycloakSession session) {
    return new ClusterStore(session, "behaviour-ticket");
  }
}
