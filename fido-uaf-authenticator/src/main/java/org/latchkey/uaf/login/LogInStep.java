package org.latchkey.uaf.login;

import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.DeadEnd;
import org.latchkey.login.Step;
import org.latchkey.login.consent.ServiceRequest;
import org.latchkey.login.factors.EssentialLevel;
import org.latchkey.login.handoff.BrowserSide;
import org.latchkey.login.handoff.HandOffConfig;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.handoff.Service;
import org.latchkey.login.text.Wording;
import org.latchkey.uaf.settings.UafRealm;
import org.latchkey.uaf.signing.Proof;
import org.latchkey.uaf.signing.Signatures;
import org.latchkey.uaf.signing.SignedText;

/** Logs in whoever approves the page's code on an enrolled device, or uses a passkey. */
class LogInStep implements Step {
  private static final String SCOPES = "scopes";

  @Override
  public void handle(AuthenticationFlowContext context, boolean submitted) {
    UserModel known = context.getUser();
    if (known != null && !configuredFor(context.getSession(), context.getRealm(), known)) {
      passOn(context, known);
      return;
    }
    BrowserSide handOff =
        new BrowserSide(context.getSession(), context.getAuthenticationSession(), UafRealm.ID);
    Passkeys passkeys = new Passkeys(context, () -> pageAfterPasskey(context, handOff));

    if (submitted && passkeys.wereSubmitted()) {
      if (passkeys.logIn()) {
        handOff.withdraw();
      }
      return;
    }
    BrowserSide.Progress progress =
        handOff.advance(
            submitted, HandOffConfig.termsOf(context), wording -> question(context, wording));
    if (progress instanceof BrowserSide.Approved approved) {
      logIn(context, approved);
    } else if (progress instanceof BrowserSide.Pending pending) {
      passkeys.offer();
      context.challenge(page(context, pending));
    } else {
      context.cancelLogin();
    }
  }

  @Override
  public boolean configuredFor(KeycloakSession session, RealmModel realm, UserModel user) {
    return Signatures.canBeAsked(session, user, Signatures.LOG_IN)
        || Passkeys.canBeUsedBy(session, user);
  }

  /** To another way of logging in, if the flow has one for this user. */
  private static void passOn(AuthenticationFlowContext context, UserModel withoutDevice) {
    String self = context.getExecution().getId();
    if (context.getExecution().isAlternative()
        && context.getAuthenticationSelections().stream()
            .anyMatch(way -> !way.getAuthExecId().equals(self))) {
      context.attempted();
    } else if (EssentialLevel.of(context.getAuthenticationSession()) > 0) {
      EssentialLevel.refuse(context);
    } else {
      context.getEvent().user(withoutDevice);
      DeadEnd.show(context, "uaf_no_device", "latchkeyNoDevice");
    }
  }

  private static void logIn(AuthenticationFlowContext context, BrowserSide.Approved approved) {
    Proof proof = Proof.in(approved.outcome());
    if (proof.logIn(context) && proof.confirmed()) {
      new ServiceRequest(context.getSession(), context.getAuthenticationSession())
          .grant(context.getUser(), List.of(approved.question().note(SCOPES).split(" ")));
    }
  }

  private static Question question(AuthenticationFlowContext context, Wording wording) {
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    ServiceRequest request = new ServiceRequest(context.getSession(), tab);
    Service service = request.service(wording);
    UserModel known = context.getUser();
    return new Question(
        SignedText.ID,
        Signatures.LOG_IN,
        EventType.LOGIN,
        LogInText.of(wording, service, request.attributes(wording)),
        service,
        known == null ? null : known.getId(),
        Map.of(SCOPES, String.join(" ", request.scopeIds())));
  }

  private static Response pageAfterPasskey(AuthenticationFlowContext context, BrowserSide handOff) {
    return page(
        context,
        handOff.show(HandOffConfig.termsOf(context), wording -> question(context, wording)));
  }

  private static Response page(AuthenticationFlowContext context, BrowserSide.Pending pending) {
    UserModel known = context.getUser();
    return pending
        .page()
        .render(
            context
                .form()
                .setAttribute("userIsKnown", known != null)
                .setAttribute(
                    "hasNoDevice",
                    known != null
                        && !Signatures.canBeAsked(context.getSession(), known, Signatures.LOG_IN)),
            "latchkey-login.ftl");
  }
}
