package org.latchkey.login.handoff;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.keycloak.common.util.Time;
import org.keycloak.events.Errors;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.utils.StringUtil;
import org.latchkey.login.http.Caller;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.RateLimit;
import org.latchkey.login.http.RefusalLog;
import org.latchkey.login.http.Refused;
import org.latchkey.login.text.PlainText;

/** What a device can do with a hand-off, over whichever transport: open, answer or decline it. */
public final class DeviceSide {
  private static final RateLimit GUESSES = new RateLimit("wrong_codes", 10, Duration.ofMinutes(5));

  /** Bounds a guesser with many addresses. While it is reached, links and QR codes still work. */
  private static final RateLimit GUESSES_IN_REALM =
      new RateLimit("wrong_codes_in_realm", 1000, Duration.ofMinutes(5));

  private final KeycloakSession session;
  private final RefusalLog log;
  private final HandOffs handOffs;

  /** Does what {@link HandOffHandler#answer} would. */
  public interface Judge {
    HandOffHandler.Accepted judge(HandOff claimed) throws Refused;
  }

  public DeviceSide(KeycloakSession session, RefusalLog log) {
    this.session = session;
    this.log = log;
    this.handOffs = new HandOffs(session);
    log.omitAddressIf(
        () ->
            session.getAllProviders(HandOffHandler.class).stream()
                .anyMatch(HandOffHandler::hidesEveryAddress));
  }

  /** Finds the hand-off that a request names by {@code handle} or {@code code}. Spends nothing. */
  public HandOff open(JsonBody request) throws Refused {
    Optional<String> code = request.optionalText("code");
    return code.isPresent() ? openCode(code.get()) : openLink(request.text("handle"));
  }

  /** The opened request of the wallet protocol. */
  public Map<String, Object> describe(HandOff handOff) throws Refused {
    Question question = handOff.question();
    omitAddressIfAnonymous(question);
    Map<String, Object> opened = new LinkedHashMap<>();
    opened.put("handle", handOff.handle());
    opened.put("kind", question.kind());
    opened.put("expiresIn", handOff.secondsLeft(Time.currentTime()));
    opened.put("realmName", realmName(session.getContext().getRealm()));
    if (question.service() != null) {
      opened.put("service", question.service());
    }
    opened.put("text", question.text());
    opened.putAll(handlerOf(handOff).describe(handOff));
    return opened;
  }

  /** Spends the hand-off, whatever its handler says, and returns the reply for the device. */
  public Map<String, Object> answer(String handle, JsonBody answer) throws Refused {
    return settle(handle, claimed -> handlerOf(claimed).answer(claimed, answer));
  }

  /** The same for an answer that has come by an extension's own route. */
  public Map<String, Object> settle(String handle, Judge judge) throws Refused {
    HandOff claimed = claim(handle);
    try {
      HandOffHandler.Accepted accepted = judge.judge(claimed);
      handOffs.settle(claimed, new Outcome(Outcome.Verdict.ACCEPTED, accepted.facts()));
      return accepted.reply();
    } catch (Refused refused) {
      handOffs.settle(claimed, Outcome.failed(refused.problem()));
      throw refused;
    }
  }

  void decline(String handle) throws Refused {
    handOffs.settle(claim(handle), Outcome.DECLINED);
    log.record(
        new Refused(Problem.NOT_ALLOWED, Errors.REJECTED_BY_USER, "Declined on the device."));
  }

  private HandOffHandler handlerOf(HandOff handOff) {
    return session.getProvider(HandOffHandler.class, handOff.question().handler());
  }

  public static String realmName(RealmModel realm) {
    String name = realm.getDisplayName();
    return PlainText.name(StringUtil.isBlank(name) ? realm.getName() : name);
  }

  public static Refused gone() {
    return new Refused(
        Problem.EXPIRED,
        Errors.EXPIRED_CODE,
        "This link has expired or has been used already. Ask for a new one.");
  }

  private HandOff openLink(String handle) throws Refused {
    Optional<HandOff> waiting = handOffs.find(handle);
    if (waiting.isPresent()) {
      return waiting.get();
    }
    for (HandOffHandler handler : session.getAllProviders(HandOffHandler.class)) {
      Optional<HandOff> begun = handler.openStoredLink(handle);
      if (begun.isPresent()) {
        return begun.get();
      }
    }
    throw gone();
  }

  private HandOff openCode(String typed) throws Refused {
    String code =
        ShortCodes.parse(typed)
            .orElseThrow(() -> Refused.badRequest("A code has eight letters, like BCDF-GHJK."));
    // Counted before the look-up, so that parallel guesses cannot overrun the limit.
    RateLimit.Attempt byCaller = GUESSES.count(session, Caller.network(session));
    RateLimit.Attempt inRealm = GUESSES_IN_REALM.count(session, "");
    HandOff found =
        handOffs
            .findByCode(code)
            .orElseThrow(
                () ->
                    new Refused(
                        Problem.EXPIRED,
                        Errors.INVALID_CODE,
                        "This code is mistyped, has expired or has been used already."));
    byCaller.forgive();
    inRealm.forgive();
    return found;
  }

  private HandOff claim(String handle) throws Refused {
    HandOff claimed = handOffs.claim(handle).orElseThrow(DeviceSide::gone);
    Question question = claimed.question();
    Service service = question.service();
    log.attribute(
        question.eventType(), service == null ? null : service.clientId(), question.userId());
    omitAddressIfAnonymous(question);
    return claimed;
  }

  private void omitAddressIfAnonymous(Question question) {
    log.omitAddressIf(() -> question.notes().containsKey(Question.ANONYMOUS));
  }
}
