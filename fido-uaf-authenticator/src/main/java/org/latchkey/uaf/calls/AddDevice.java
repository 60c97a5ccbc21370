package org.latchkey.uaf.calls;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.Map;
import org.keycloak.events.EventType;
import org.latchkey.login.calls.WalletCall;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;
import org.latchkey.login.text.Wording;
import org.latchkey.uaf.enrolment.Invitations;
import org.latchkey.uaf.settings.UafRealm;

/** Gives an enrolled device a link that enrols another. */
@AutoService(WalletCall.class)
public final class AddDevice extends WalletCall {
  /** Both devices are in the user's hands. */
  private static final Duration LIFESPAN = Duration.ofMinutes(10);

  private static final String PARCEL = "parcel";
  private static final int LARGEST_PARCEL = 1024;

  public AddDevice() {
    super("add-device");
  }

  @Override
  public Plan plan(CallingDevice claimed, JsonBody request, Wording wording) throws Refused {
    new UafRealm(claimed.session()).requireEnrolmentEnabled();
    String parcel = request.optionalText(PARCEL).orElse("");
    if (parcel.length() > LARGEST_PARCEL) {
      throw Refused.badRequest("A parcel has at most " + LARGEST_PARCEL + " characters.");
    }
    return new Plan(
        EventType.UPDATE_CREDENTIAL,
        wording.format("latchkeyAddDevice"),
        parcel.isEmpty() ? Map.of() : Map.of(PARCEL, parcel));
  }

  @Override
  public Map<String, Object> perform(CallingDevice proved, Question approved) {
    String link =
        new Invitations(proved.session())
            .issue(proved.user(), proved.deviceId(), approved.notes().get(PARCEL), LIFESPAN);
    return Map.of("link", link, "expiresIn", LIFESPAN.toSeconds());
  }
}
