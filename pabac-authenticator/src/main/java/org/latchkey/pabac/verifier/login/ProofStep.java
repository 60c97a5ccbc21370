package org.latchkey.pabac.verifier.login;

import java.util.List;
import java.util.Objects;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.Authenticator;
import org.keycloak.events.Details;
import org.keycloak.events.Errors;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.ProtocolMapperConfigException;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.DeadEnd;
import org.latchkey.login.Step;
import org.latchkey.login.StepFactory;
import org.latchkey.login.consent.ServiceRequest;
import org.latchkey.login.handoff.BrowserSide;
import org.latchkey.login.handoff.HandOffConfig;
import org.latchkey.login.http.Routes;
import org.latchkey.login.text.Wording;
import org.latchkey.pabac.verifier.demand.Demand;
import org.latchkey.pabac.verifier.demand.ProofMapper;
import org.latchkey.pabac.verifier.showing.Proved;
import org.latchkey.pabac.verifier.showing.Showing;

/** A step that has the user prove what the requested scopes demand. */
abstract class ProofStep extends StepFactory implements Step {
  ProofStep(String id, String label, String help) {
    super(id, label, help);
  }

  /** Whether the service learns nothing but what is proved. */
  abstract boolean isAnonymous();

  abstract void nothingToProve(AuthenticationFlowContext context);

  abstract void proved(AuthenticationFlowContext context, Proved proved);

  @Override
  public void handle(AuthenticationFlowContext context, boolean submitted) {
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    ServiceRequest request = new ServiceRequest(context.getSession(), tab);
    Demand demand;
    try {
      Demand asked = Demand.of(request, tab.getClient().getClientId());
      demand = isAnonymous() ? asked : new Demand(asked.claims(), null);
    } catch (ProtocolMapperConfigException e) {
      context.getEvent().detail(Details.REASON, e.getMessage());
      DeadEnd.show(context, Errors.INVALID_CONFIG, "latchkeyProofNotSetUp");
      return;
    }
    if (demand.claims().isEmpty()) {
      nothingToProve(context);
      return;
    }
    String verifier =
        Objects.requireNonNullElse(
            tab.getClientNote(OIDCLoginProtocol.ISSUER), Routes.realmUrl(context.getSession()));
    BrowserSide.Progress progress =
        new BrowserSide(context.getSession(), tab, getId())
            .advance(
                submitted,
                HandOffConfig.termsOf(context),
                wording -> Showing.question(demand, verifier, request.service(wording), wording));
    if (progress instanceof BrowserSide.Approved approved) {
      Proved proved = Proved.in(approved.outcome());
      ProofMapper.record(tab, Showing.demandOf(approved.question()), proved.claims());
      proved(context, proved);
    } else if (progress instanceof BrowserSide.Pending pending) {
      var form =
          context
              .form()
              .setAttribute(
                  "lines", demand.words(Wording.of(context.getSession(), context.getUser())))
              .setAttribute("codeAddress", verifier)
              .setAttribute("anonymous", isAnonymous())
              .setAttribute("recognised", demand.wantsPseudonym());
      context.challenge(pending.page().render(form, "latchkey-proof.ftl"));
    } else {
      context.cancelLogin();
    }
  }

  @Override
  public Authenticator create(KeycloakSession session) {
    return this;
  }

  /** As an alternative, a proof could be had instead of the log-in, or the other way round. */
  @Override
  public Requirement[] getRequirementChoices() {
    return new Requirement[] {Requirement.REQUIRED, Requirement.DISABLED};
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return HandOffConfig.FORM;
  }
}
