package org.latchkey.baa.authority;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.Optional;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.calls.WalletCall;
import org.latchkey.login.devices.DeviceRegistry;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.handoff.HandOff;
import org.latchkey.login.handoff.HandOffHandler;
import org.latchkey.login.handoff.HandOffs;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.handoff.Service;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.login.text.Wording;
import org.latchkey.protocols.behaviour.Engine;

/** The hand-off that asks a device for records now. It is answered by way of {@link Behave}. */
public final class Check implements HandOffHandler {
  static final String DEVICE = "device";
  static final String FINDING = "finding";

  private static final String KIND = "behaviour";

  private final KeycloakSession session;

  /** Registers the handler. */
  @AutoService(HandOffHandler.Factory.class)
  public static final class Handlers extends HandOffHandler.Factory {
    public Handlers() {
      super(KIND, Check::new);
    }
  }

  private Check(KeycloakSession session) {
    this.session = session;
  }

  /**
   * @param device the one that logged this browser in; without one, any of the user's may answer
   */
  static Question question(
      Wording wording, Service service, UserModel user, Optional<String> device) {
    return new Question(
        KIND,
        KIND,
        EventType.LOGIN,
        wording.format("latchkeyBehaveFor", service.nameAndHost()),
        service,
        user.getId(),
        device.map(id -> Map.of(DEVICE, id)).orElse(Map.of()));
  }

  static Question answerableBy(WalletCall.CallingDevice caller, String handle) throws Refused {
    Question question =
        new HandOffs(caller.session()).find(handle).orElseThrow(DeviceSide::gone).question();
    if (!KIND.equals(question.handler())
        || !caller.user().getId().equals(question.userId())
        || !admits(question, caller.deviceId())) {
      throw new Refused(
          Problem.NOT_ALLOWED,
          "behaviour_other_device",
          "This check is for the device that logged in, and no other.");
    }
    return question;
  }

  @Override
  public Map<String, Object> describe(HandOff handOff) throws Refused {
    UserModel user = Accounts.usable(session, handOff.question().userId());
    return Map.of(
        "phrase",
        Dossiers.toRead(session, user).phrase(Policy.of(session)),
        "typings",
        Engine.TYPINGS_TO_ASK,
        "keys",
        DeviceRegistry.of(session).trusted(user).stream()
            .filter(device -> admits(handOff.question(), device.id()))
            .map(DeviceRegistry.Trusted::key)
            .toList());
  }

  @Override
  public HandOffHandler.Accepted answer(HandOff handOff, JsonBody answer) throws Refused {
    throw Refused.badRequest(
        "This request is answered with behaviour records, by the call \"behave\".");
  }

  private static boolean admits(Question question, String device) {
    return question.notes().getOrDefault(DEVICE, device).equals(device);
  }
}
