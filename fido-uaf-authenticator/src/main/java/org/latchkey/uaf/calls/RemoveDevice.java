package org.latchkey.uaf.calls;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.keycloak.events.Errors;
import org.keycloak.events.EventType;
import org.latchkey.login.calls.WalletCall;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.login.text.Wording;
import org.latchkey.protocols.uaf.DeregistrationRequest;
import org.latchkey.uaf.devices.Device;
import org.latchkey.uaf.devices.Devices;
import org.latchkey.uaf.devices.Labels;
import org.latchkey.uaf.settings.UafRealm;

/**
 * UAF deregistration, which by itself is unsigned: here a device of the account must ask for it.
 */
@AutoService(WalletCall.class)
public final class RemoveDevice extends WalletCall {
  public static final String NAME = "remove-device";

  /** The member of the result that holds the UAF message. */
  public static final String DEREGISTRATION = "deregistration";

  private static final String DEVICE = "device";

  public RemoveDevice() {
    super(NAME);
  }

  /** Another device is named only to a caller who knows its id, and so has listed it before. */
  @Override
  public Plan plan(CallingDevice claimed, JsonBody request, Wording wording) throws Refused {
    Device target = find(claimed, request.optionalText(DEVICE).orElse(claimed.deviceId()));
    String text =
        target.id().equals(claimed.deviceId())
            ? wording.format("latchkeyRemoveThisDevice")
            : wording.format(
                "latchkeyRemoveDevice", Labels.toSign(wording, target.name(), target.created()));
    return new Plan(EventType.REMOVE_CREDENTIAL, text, Map.of(DEVICE, target.id()));
  }

  @Override
  public Map<String, Object> perform(CallingDevice proved, Question approved) throws Refused {
    Device target = find(proved, approved.note(DEVICE));
    new Devices(proved.session()).remove(proved.user(), target);
    DeregistrationRequest message =
        new UafRealm(proved.session())
            .server()
            .deregistration(List.of(DeregistrationRequest.Target.key(target.key())));
    return Map.of(
        DEVICE, Map.of("id", target.id(), "name", target.name()), DEREGISTRATION, message.toJson());
  }

  private static Device find(CallingDevice caller, String id) throws Refused {
    return Devices.byId(caller.user(), id)
        .orElseThrow(
            () ->
                new Refused(
                    Problem.NOT_ALLOWED,
                    Errors.CREDENTIAL_NOT_FOUND,
                    "This account has no such device."));
  }
}
