package org.latchkey.baa.authority;

import com.google.auto.service.AutoService;
import java.util.Map;
import org.keycloak.events.EventType;
import org.latchkey.login.Clock;
import org.latchkey.login.calls.WalletCall;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;
import org.latchkey.login.text.Wording;

/** The wallet's calls to see what is kept, to erase it, and to call an erasure off. */
public abstract class ProfileCall extends WalletCall {
  ProfileCall(String name) {
    super(name);
  }

  abstract void change(Dossiers stored, Policy policy, WalletCall.CallingDevice caller);

  @Override
  public final WalletCall.Plan plan(
      WalletCall.CallingDevice claimed, JsonBody request, Wording wording) throws Refused {
    Policy.of(claimed.session());
    return new WalletCall.Plan(
        EventType.CUSTOM_REQUIRED_ACTION, wording.format("latchkeyCall." + getId()), Map.of());
  }

  @Override
  public final Map<String, Object> perform(WalletCall.CallingDevice proved, Question approved)
      throws Refused {
    Policy policy = Policy.of(proved.session());
    Dossiers stored = Dossiers.toChange(proved.session(), proved.user());
    change(stored, policy, proved);
    return Kept.describe(stored, policy, proved.deviceId());
  }

  /** Changes nothing. */
  @AutoService(WalletCall.class)
  public static final class See extends ProfileCall {
    public See() {
      super("behaviour");
    }

    @Override
    void change(Dossiers stored, Policy policy, WalletCall.CallingDevice caller) {}
  }

  /** A thief who could erase the profile at once would found their own in its place. */
  @AutoService(WalletCall.class)
  public static final class Erase extends ProfileCall {
    public Erase() {
      super("erase-behaviour");
    }

    @Override
    void change(Dossiers stored, Policy policy, WalletCall.CallingDevice caller) {
      if (stored.optedInAt().isEmpty()) {
        return;
      }
      if (new Assessor(policy, caller.deviceId(), Clock.now()).mayErase(stored.dossier())) {
        stored.erase();
        Reports.tell(caller, "erased", "latchkeyBehaviourErased");
      } else if (stored.erasesAt().isEmpty()) {
        stored.eraseLater(Clock.now().plus(policy.erasureDelay()), caller.deviceId());
        Reports.tell(
            caller,
            "erasure_announced",
            "latchkeyBehaviourErasing",
            policy.erasureDelay().toHours());
      }
    }
  }

  /** Calls a waiting erasure off. */
  @AutoService(WalletCall.class)
  public static final class Keep extends ProfileCall {
    public Keep() {
      super("keep-behaviour");
    }

    @Override
    void change(Dossiers stored, Policy policy, WalletCall.CallingDevice caller) {
      if (stored.erasesAt().isPresent()) {
        stored.eraseLater(null, null);
        Reports.log(caller, "erasure_cancelled");
      }
    }
  }
}
