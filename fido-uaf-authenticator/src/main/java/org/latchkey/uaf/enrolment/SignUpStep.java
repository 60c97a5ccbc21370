package org.latchkey.uaf.enrolment;

import com.google.auto.service.AutoService;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.events.Details;
import org.keycloak.events.Errors;
import org.keycloak.events.EventType;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserSessionModel;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.DeadEnd;
import org.latchkey.login.Step;
import org.latchkey.login.StepFactory;
import org.latchkey.login.handoff.BrowserSide;
import org.latchkey.uaf.signing.Proof;

/** Has a newcomer's device make the account of {@link SignUpForm}, and logs them in. */
@AutoService(AuthenticatorFactory.class)
public final class SignUpStep extends StepFactory implements Step {
  public SignUpStep() {
    super(
        "latchkey-uaf-sign-up",
        "Latchkey device sign-up",
        "Creates the account together with its first device. Goes into the registration flow,"
            + " after a form with the Latchkey sign-up form.");
  }

  @Override
  public Authenticator create(KeycloakSession session) {
    return this;
  }

  @Override
  public Requirement[] getRequirementChoices() {
    return new Requirement[] {Requirement.REQUIRED, Requirement.DISABLED};
  }

  @Override
  public void handle(AuthenticationFlowContext context, boolean submitted) {
    KeycloakSession session = context.getSession();
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    Warrant warrant = SignUpForm.typedIn(tab).orElse(null);
    if (warrant == null) {
      DeadEnd.show(context, Errors.INVALID_CONFIG, "latchkeySignUpWithoutForm");
      return;
    }
    // Keycloak would refuse a second user too, but only after the account has been made.
    UserSessionModel current =
        session.sessions().getUserSession(context.getRealm(), tab.getParentSession().getId());
    if (current != null && AuthenticationManager.isSessionValid(context.getRealm(), current)) {
      DeadEnd.show(context, Errors.DIFFERENT_USER_AUTHENTICATED, "latchkeyLogOutToSignUp");
      return;
    }
    BrowserSide.Progress progress =
        new BrowserSide(session, tab, getId())
            .advance(
                submitted,
                Enrolment.TERMS,
                wording -> Enrolment.question(session, wording, warrant, null));
    if (progress instanceof BrowserSide.Approved approved) {
      // The device's answer was the REGISTER event; what is left is a log-in.
      context.getEvent().event(EventType.LOGIN).removeDetail(Details.REGISTER_METHOD);
      tab.setAuthNote(AuthenticationManager.NEW_USER_REGISTERED, "true");
      Proof.in(approved.outcome()).logIn(context);
    } else if (progress instanceof BrowserSide.Pending pending) {
      context.challenge(
          pending.page().render(context.form().setAttribute("signUp", true), "latchkey-enrol.ftl"));
    } else {
      context.cancelLogin();
    }
  }
}
