package org.latchkey.uaf.approval;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.common.util.Time;
import org.keycloak.events.EventType;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.DeadEnd;
import org.latchkey.login.consent.ServiceRequest;
import org.latchkey.login.devices.DeviceRegistry;
import org.latchkey.login.handoff.BrowserSide;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.store.StoredJson;
import org.latchkey.login.text.PlainText;
import org.latchkey.login.text.Wording;
import org.latchkey.uaf.devices.Devices;
import org.latchkey.uaf.signing.Proof;
import org.latchkey.uaf.signing.Signatures;
import org.latchkey.uaf.signing.SignedText;

/** A device's approval of one required action in one browser tab. */
public final class Approval {
  private static final String KIND = "uaf-approval";
  private static final BrowserSide.Terms TERMS = new BrowserSide.Terms(Duration.ofMinutes(2), true);

  /** Time to fill in the action's own pages. */
  private static final Duration VALIDITY = Duration.ofMinutes(10);

  private static final String GUARDED_TAB = "latchkey.approval-needed";

  private final RequiredActionContext context;
  private final AuthenticationSessionModel tab;
  private final String note;

  private record Given(String deviceId, long deadline) {}

  public Approval(RequiredActionContext context) {
    this.context = context;
    this.tab = context.getAuthenticationSession();
    this.note = "latchkey.approval." + context.getAction();
  }

  /**
   * An account without a device has nothing to approve with. A tab that has once seen a device
   * stays guarded, or a thief could wait in it for the owner to remove their only one.
   */
  public boolean isNeeded() {
    if (tab.getAuthNote(GUARDED_TAB) == null && Devices.areOwnedBy(context.getUser())) {
      tab.setAuthNote(GUARDED_TAB, "true");
    }
    return tab.getAuthNote(GUARDED_TAB) != null;
  }

  /** The device whose approval holds just now. */
  public Optional<String> givenBy() {
    return Optional.ofNullable(tab.getAuthNote(note))
        .map(json -> StoredJson.read(json, Given.class))
        .filter(given -> given.deadline() > Time.currentTime())
        .map(Given::deviceId)
        .filter(deviceId -> Devices.isTrusted(context.getUser(), deviceId));
  }

  /** Shows the hand-off or takes in its outcome, in place of the action. */
  void seek(DeviceRegistry.Deed act, boolean submitted) {
    if (!Signatures.canBeAsked(context.getSession(), context.getUser(), KIND)) {
      DeadEnd.show(context, "uaf_no_device", "latchkeyNoDeviceToApprove");
      return;
    }
    BrowserSide.Progress progress =
        new BrowserSide(context.getSession(), tab, note)
            .advance(submitted, TERMS, wording -> question(act, wording));
    if (progress instanceof BrowserSide.Approved approved) {
      long deadline = Time.currentTime() + VALIDITY.toSeconds();
      tab.setAuthNote(
          note, StoredJson.write(new Given(Proof.in(approved.outcome()).deviceId(), deadline)));
      // The action starts on a request of its own, so that it cannot take this form for its own.
      context.challenge(
          AuthenticationManager.redirectToRequiredActions(
              context.getSession(),
              context.getRealm(),
              tab,
              context.getUriInfo(),
              context.getAction()));
    } else if (progress instanceof BrowserSide.Pending pending) {
      context.challenge(pending.page().render(context.form(), "latchkey-approval.ftl"));
    } else {
      context.failure();
    }
  }

  void spend() {
    tab.removeAuthNote(note);
  }

  private Question question(DeviceRegistry.Deed act, Wording wording) {
    // A phisher picks the page's language, and must not hide the act in one that the user lacks.
    String text =
        Stream.concat(Stream.of(wording), wording.realmsOwn(context.getSession()).stream())
            .map(language -> sentence(act, language))
            .collect(Collectors.joining(" / "));
    return new Question(
        SignedText.ID,
        KIND,
        EventType.CUSTOM_REQUIRED_ACTION,
        text,
        new ServiceRequest(context.getSession(), tab).service(wording),
        context.getUser().getId(),
        Map.of("change", act.words(context, wording)));
  }

  private String sentence(DeviceRegistry.Deed act, Wording wording) {
    return wording.format(
        "latchkeyChangeAccount",
        PlainText.name(context.getUser().getUsername()),
        DeviceSide.realmName(context.getRealm()),
        act.words(context, wording));
  }
}
