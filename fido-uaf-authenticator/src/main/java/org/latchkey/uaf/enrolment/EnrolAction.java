package org.latchkey.uaf.enrolment;

import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.authentication.CredentialRegistrator;
import org.keycloak.authentication.InitiatedActionSupport;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.handoff.BrowserSide;
import org.latchkey.uaf.approval.Approval;
import org.latchkey.uaf.approval.Guarded;
import org.latchkey.uaf.devices.Devices;
import org.latchkey.uaf.settings.UafRealm;

/** Adds a device to the account of a user who is in a browser. */
final class EnrolAction
    implements RequiredActionProvider, CredentialRegistrator, Guarded.DoneElsewhere {
  @Override
  public void evaluateTriggers(RequiredActionContext context) {
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    if (AuthenticatorUtil.isPasswordValidated(tab)
        && new UafRealm(context.getSession()).settings().enrolPasswordUsers()
        && !Devices.areOwnedBy(context.getUser())) {
      tab.addRequiredAction(UafRealm.ENROL_ACTION);
    }
  }

  @Override
  public void requiredActionChallenge(RequiredActionContext context) {
    handle(context, false);
  }

  @Override
  public void processAction(RequiredActionContext context) {
    handle(context, true);
  }

  /** A first device must not be asked to approve its own enrolment. */
  @Override
  public boolean isDone(RequiredActionContext context) {
    return handOff(context.getSession(), context.getAuthenticationSession()).isApproved();
  }

  private static void handle(RequiredActionContext context, boolean submitted) {
    KeycloakSession session = context.getSession();
    UserModel user = context.getUser();
    Warrant warrant =
        new Approval(context)
            .givenBy()
            .map(device -> Warrant.approvedBy(user.getUsername(), device))
            .orElseGet(() -> Warrant.firstDevice(user.getUsername()));
    BrowserSide.Progress progress =
        handOff(session, context.getAuthenticationSession())
            .advance(
                submitted,
                Enrolment.TERMS,
                wording -> Enrolment.question(session, wording, warrant, user));
    if (progress instanceof BrowserSide.Approved) {
      context.success();
    } else if (progress instanceof BrowserSide.Pending pending) {
      boolean replacesPassword =
          warrant.ground() == Warrant.Ground.FIRST_DEVICE
              && new UafRealm(session).settings().deletePassword()
              && Passwords.has(user);
      context.challenge(
          pending
              .page()
              .render(
                  context.form().setAttribute("replacesPassword", replacesPassword),
                  "latchkey-enrol.ftl"));
    } else {
      context.failure();
    }
  }

  @Override
  public InitiatedActionSupport initiatedActionSupport() {
    return InitiatedActionSupport.SUPPORTED;
  }

  @Override
  public void initiatedActionCanceled(KeycloakSession session, AuthenticationSessionModel tab) {
    handOff(session, tab).withdraw();
  }

  @Override
  public String getCredentialType(KeycloakSession session, AuthenticationSessionModel tab) {
    return UafRealm.ID;
  }

  @Override
  public void close() {}

  private static BrowserSide handOff(KeycloakSession session, AuthenticationSessionModel tab) {
    return new BrowserSide(session, tab, UafRealm.ENROL_ACTION);
  }
}
