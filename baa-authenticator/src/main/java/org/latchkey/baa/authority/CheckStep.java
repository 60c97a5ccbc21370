package org.latchkey.baa.authority;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.models.KeycloakSession;
import org.latchkey.baa.BehaviourMapper;
import org.latchkey.login.Clock;
import org.latchkey.login.Step;
import org.latchkey.login.StepFactory;
import org.latchkey.login.consent.ServiceRequest;
import org.latchkey.login.devices.DeviceLogIns;
import org.latchkey.login.devices.DeviceRegistry;
import org.latchkey.login.factors.Factors;
import org.latchkey.login.handoff.BrowserSide;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.http.Refused;
import org.latchkey.login.providers.Setback;
import org.latchkey.login.providers.Visit;

/** Passes a user whose device has matched: a moment ago, or now, through a hand-off. */
public final class CheckStep implements Step {
  private static final String ID = "latchkey-behaviour";

  /** Typing takes longer than a tap. */
  private static final BrowserSide.Terms TERMS = new BrowserSide.Terms(Duration.ofMinutes(5), true);

  /** Registers the step. */
  @AutoService(AuthenticatorFactory.class)
  public static final class Factory extends StepFactory {
    public Factory() {
      super(
          ID,
          "Latchkey behaviour check",
          "For an authority: passes a user who has logged in if their device's records match their"
              + " profile. The required action latchkey-behaviour-authority holds the settings.");
    }

    @Override
    public Authenticator create(KeycloakSession session) {
      return new CheckStep();
    }
  }

  private CheckStep() {}

  @Override
  public boolean requiresUser() {
    return true;
  }

  @Override
  public void handle(AuthenticationFlowContext context, boolean submitted) {
    Visit visit = new Visit(context, submitted);
    if (visit.wishes("back")) {
      context.cancelLogin();
      return;
    }
    try {
      check(context, visit, submitted, Policy.of(visit.session()));
    } catch (Refused notAnAuthority) {
      visit.showSetback(Setback.misconfigured(notAnAuthority.sentence()), "", "");
    }
  }

  private static void check(
      AuthenticationFlowContext context, Visit visit, boolean submitted, Policy policy) {
    KeycloakSession session = visit.session();
    BrowserSide handOff = new BrowserSide(session, visit.tab(), ID);
    Optional<String> device = DeviceLogIns.latest(visit.tab());
    Dossier dossier = Dossiers.toRead(session, visit.user()).dossier();
    boolean canAnswer =
        DeviceRegistry.of(session).trusted(visit.user()).stream()
            .anyMatch(own -> device.orElse(own.id()).equals(own.id()));
    if (!canAnswer || !dossier.isReady()) {
      handOff.withdraw();
      stop(visit, canAnswer ? "no_profile" : "locked_out", "");
      return;
    }
    if (device.isPresent() && pass(context, dossier, policy, device.get())) {
      handOff.withdraw();
      return;
    }
    BrowserSide.Progress progress =
        handOff.advance(
            submitted,
            TERMS,
            wording ->
                Check.question(
                    wording,
                    new ServiceRequest(session, visit.tab()).service(wording),
                    visit.user(),
                    device));
    if (progress instanceof BrowserSide.Approved answered) {
      // The answer may have been committed since the dossier was read.
      Dossier judged = Dossiers.toRead(session, visit.user()).reread();
      if (!pass(context, judged, policy, answered.outcome().fact(Check.DEVICE))) {
        stop(visit, answered.outcome().fact(Check.FINDING), "retry");
      }
    } else if (progress instanceof BrowserSide.Pending pending) {
      context.challenge(pending.page().render(context.form(), "latchkey-behaviour.ftl"));
    } else {
      context.cancelLogin();
    }
  }

  private static boolean pass(
      AuthenticationFlowContext context, Dossier dossier, Policy policy, String device) {
    Optional<Instant> matched = dossier.freshMatch(device, policy, Clock.now());
    if (matched.isPresent()) {
      DeviceLogIns.mark(context.getAuthenticationSession(), device);
      Factors.proved(context.getAuthenticationSession(), BehaviourMapper.match(matched.get()));
      context.success();
    }
    return matched.isPresent();
  }

  private static void stop(Visit visit, String finding, String wayOn) {
    String realm = DeviceSide.realmName(visit.session().getContext().getRealm());
    visit.showSetback(
        new Setback("latchkeyBehaviour." + finding, "behaviour_" + finding, finding), realm, wayOn);
  }
}
