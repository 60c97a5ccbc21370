package org.latchkey.uaf.calls;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.calls.WalletCall;
import org.latchkey.login.handoff.HandOff;
import org.latchkey.login.handoff.HandOffHandler;
import org.latchkey.login.handoff.HandOffs;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.http.Caller;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.RateLimit;
import org.latchkey.login.http.Refused;
import org.latchkey.login.text.PlainText;
import org.latchkey.login.text.Wording;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.protocols.uaf.Refusal;
import org.latchkey.uaf.devices.Devices;
import org.latchkey.uaf.signing.Signatures;
import org.latchkey.uaf.signing.Verdicts;

/** Turns a {@link WalletCall} into a UAF transaction, and carries it out once that is signed. */
public final class Calls implements HandOffHandler {
  private static final String KIND = "uaf-call";
  private static final String CALL = "call";
  private static final Duration LIFESPAN = Duration.ofMinutes(2);

  /** By caller too, since a KeyID is no secret and a stranger must not use up its owner's calls. */
  private static final RateLimit CALLS = new RateLimit("calls", 120, Duration.ofMinutes(1));

  private final KeycloakSession session;

  /** Registers the handler. */
  @AutoService(HandOffHandler.Factory.class)
  public static final class Handlers extends HandOffHandler.Factory {
    public Handlers() {
      super(KIND, Calls::new);
    }
  }

  public Calls(KeycloakSession session) {
    this.session = session;
  }

  /** Begins the call that a request names, for the key that it names. */
  public HandOff begin(String name, JsonBody request) throws Refused {
    WalletCall call = call(name);
    Devices.Enrolled claimed =
        new Devices(session)
            .find(keyIn(request))
            .orElseThrow(() -> Verdicts.refused(Refusal.UNKNOWN_KEY));
    String deviceId = claimed.device().id();
    CALLS.count(session, Caller.network(session) + " " + deviceId);
    WalletCall.Plan plan =
        call.plan(
            new WalletCall.CallingDevice(session, claimed.user(), deviceId),
            request,
            Wording.of(session, claimed.user()));
    Map<String, String> notes = new HashMap<>(plan.notes());
    notes.put(CALL, name);
    notes.put(Signatures.ONLY_DEVICE, deviceId);
    return new HandOffs(session)
        .begin(
            new Question(
                KIND, KIND, plan.eventType(), plan.text(), null, claimed.user().getId(), notes),
            LIFESPAN);
  }

  @Override
  public Map<String, Object> describe(HandOff handOff) throws Refused {
    return new Signatures(session).describe(handOff);
  }

  @Override
  public Accepted answer(HandOff handOff, JsonBody answer) throws Refused {
    Signatures.Signed signed = new Signatures(session).verify(handOff, answer);
    WalletCall.CallingDevice proved =
        new WalletCall.CallingDevice(session, signed.user(), signed.device().id());
    return new Accepted(
        Map.of(), call(handOff.question().note(CALL)).perform(proved, handOff.question()));
  }

  private WalletCall call(String name) throws Refused {
    WalletCall call = session.getProvider(WalletCall.class, name);
    if (call == null) {
      throw Refused.badRequest("This server does not offer \"" + PlainText.name(name) + "\".");
    }
    return call;
  }

  private static KeyName keyIn(JsonBody request) throws Refused {
    try {
      return KeyName.of(request.text("aaid"), request.text("keyID"));
    } catch (IllegalArgumentException e) {
      throw Refused.badRequest(
          "\"aaid\" must look like 12AB#34CD, and \"keyID\" be 32 to 2048 bytes in base64url.");
    }
  }
}
