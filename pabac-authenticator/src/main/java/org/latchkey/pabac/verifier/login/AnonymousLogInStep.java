package org.latchkey.pabac.verifier.login;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.common.util.SecretGenerator;
import org.keycloak.common.util.Time;
import org.keycloak.events.Details;
import org.keycloak.events.Errors;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.protocol.LoginProtocol;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.sessions.RootAuthenticationSessionModel;
import org.latchkey.login.Clock;
import org.latchkey.login.DeadEnd;
import org.latchkey.login.factors.EssentialLevel;
import org.latchkey.login.factors.Factor;
import org.latchkey.login.factors.Factors;
import org.latchkey.login.handoff.Handles;
import org.latchkey.login.http.Caller;
import org.latchkey.pabac.verifier.Visitors;
import org.latchkey.pabac.verifier.demand.RecognitionMapper;
import org.latchkey.pabac.verifier.showing.Proved;

/**
 * Logs in whoever proves what is asked, with no account. It ends the flow itself, because Keycloak
 * would give the session the browser's own id, its address and a single sign-on cookie, and each of
 * those links one log-in to the next.
 */
@AutoService(AuthenticatorFactory.class)
public final class AnonymousLogInStep extends ProofStep {
  public AnonymousLogInStep() {
    super(
        "latchkey-anonymous-login",
        "Latchkey anonymous log-in",
        "Logs in, with no account, whoever proves what the requested scopes demand. Must be the"
            + " only step of its flow, in a realm with the user federation latchkey-visitors.");
  }

  @Override
  public void handle(AuthenticationFlowContext context, boolean submitted) {
    context.getEvent().ipAddress(Caller.NOWHERE).removeDetail(Details.CODE_ID);
    if (context.getUser() != null || Visitors.storeOf(context.getRealm()).isEmpty()) {
      DeadEnd.show(context, Errors.INVALID_CONFIG, "latchkeyProofNotSetUp");
    } else if (EssentialLevel.of(context.getAuthenticationSession()) > 0) {
      EssentialLevel.refuse(context); // An anonymous log-in has no level.
    } else {
      super.handle(context, submitted);
    }
  }

  @Override
  boolean isAnonymous() {
    return true;
  }

  @Override
  void nothingToProve(AuthenticationFlowContext context) {
    deny(context, "Ask for a scope that says what to prove");
  }

  @Override
  void proved(AuthenticationFlowContext context, Proved proved) {
    String name = Objects.requireNonNullElseGet(proved.pseudonym(), Handles::random);
    context.setUser(Visitors.named(context.getSession(), context.getRealm(), name));
    if (proved.pseudonym() != null) {
      RecognitionMapper.record(context.getAuthenticationSession());
    }
    Factors.proved(
        context.getAuthenticationSession(),
        new Factor(Factor.ANONYMOUS_CREDENTIAL, List.of("pop"), Clock.now()));
    context.forceChallenge(finish(context));
  }

  private static Response finish(AuthenticationFlowContext context) {
    KeycloakSession session = context.getSession();
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    LoginProtocol protocol = protocol(context);
    AuthenticationManager.setClientScopesInSession(session, tab);
    protocol.authenticationComplete(tab);
    UserSessionModel own = sessionOfItsOwn(context);
    RootAuthenticationSessionModel browser = tab.getParentSession();
    int lastActive = browser.getTimestamp();
    ClientSessionContext client =
        AuthenticationProcessor.attachSession(
            tab, own, session, context.getRealm(), context.getConnection(), context.getEvent());
    // Keycloak has left the other tabs a minute, for single sign-on to finish them. None will.
    if (!browser.getAuthenticationSessions().isEmpty()) {
      browser.setTimestamp(lastActive);
    }
    Response redirect = protocol.authenticated(tab, own, client);
    context.getEvent().success();
    return redirect;
  }

  private static UserSessionModel sessionOfItsOwn(AuthenticationFlowContext context) {
    UserModel visitor = context.getUser();
    UserSessionModel own =
        context
            .getSession()
            .sessions()
            .createUserSession(
                SecretGenerator.getInstance().generateSecureID(),
                context.getRealm(),
                visitor,
                visitor.getUsername(),
                Caller.NOWHERE,
                context.getAuthenticationSession().getProtocol(),
                false,
                null,
                null,
                UserSessionModel.SessionPersistenceState.PERSISTENT);
    own.setState(UserSessionModel.State.LOGGED_IN);
    own.setNote(AuthenticationManager.AUTH_TIME, Integer.toString(Time.currentTime()));
    context.getSession().getContext().setUserSession(own);
    return own;
  }

  private static void deny(AuthenticationFlowContext context, String description) {
    context.getEvent().detail(Details.REASON, description).error(Errors.INVALID_REQUEST);
    context.forceChallenge(
        protocol(context)
            .sendError(
                context.getAuthenticationSession(),
                LoginProtocol.Error.CONSENT_DENIED,
                description));
  }

  private static LoginProtocol protocol(AuthenticationFlowContext context) {
    return context
        .getSession()
        .getProvider(LoginProtocol.class, context.getAuthenticationSession().getProtocol())
        .setRealm(context.getRealm())
        .setHttpHeaders(context.getHttpRequest().getHttpHeaders())
        .setUriInfo(context.getUriInfo())
        .setEventBuilder(context.getEvent());
  }
}
