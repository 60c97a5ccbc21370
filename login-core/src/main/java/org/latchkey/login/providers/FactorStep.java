package org.latchkey.login.providers;

import java.util.Optional;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.ActionFactory;
import org.latchkey.login.Step;
import org.latchkey.login.devices.DeviceLogIns;
import org.latchkey.login.factors.Factor;
import org.latchkey.login.factors.Factors;

/** Has another provider vouch for the user who is logging in: the linked subject, and no other. */
public final class FactorStep implements Step {
  private final FactorSource source;

  public FactorStep(FactorSource source) {
    this.source = source;
  }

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
    KeycloakSession session = context.getSession();
    LinkConfig config = LinkConfig.of(context.getRealm(), source);
    try {
      IdentityProviderModel provider = config.provider(session);
      Optional<Link> linked = Link.of(session, visit.user(), config.alias());
      if (linked.isEmpty()) {
        withoutLink(context, visit, config);
        return;
      }
      Optional<FactorSource.Vouched> answer = source.ask(visit, provider, linked.get());
      if (answer.isPresent()) {
        accept(visit, config.alias(), linked.get(), answer.get());
        context.success();
      }
    } catch (Setback setback) {
      if (setback.isDenial() && source.explainsDenial()) {
        context.cancelLogin();
      } else {
        visit.showSetback(setback, config.name(session), "retry");
      }
    }
  }

  static void accept(Visit visit, String alias, Link linked, FactorSource.Vouched answer)
      throws Setback {
    if (!linked.subject().equals(answer.account().subject())) {
      throw new Setback(
          "latchkeyProviderOtherAccount",
          "provider_other_subject",
          "The subject is not the linked one");
    }
    Factor factor = answer.factor();
    if (factor == null) {
      throw Setback.badAnswer("The provider has not vouched for the factor");
    }
    Factors.proved(visit.tab(), factor);
    new Pairings(visit.session(), visit.user(), alias)
        .record(answer.device(), DeviceLogIns.latest(visit.tab()));
  }

  /**
   * The step hands over to the link action, as Keycloak's own steps do to their set-up. The action
   * then lets the log-in end only with the factor.
   */
  private void withoutLink(AuthenticationFlowContext context, Visit visit, LinkConfig config) {
    boolean canLink = ActionFactory.configOf(context.getRealm(), source.linkAction()).isPresent();
    if (canLink && (source.linksUnasked() || visit.wishes("link"))) {
      LinkAction.demand(visit.tab(), source);
      context.success();
    } else {
      visit.showSetback(
          new Setback("latchkeyProviderNotLinked", "provider_not_linked", "The user has no link"),
          config.name(visit.session()),
          canLink ? "link" : "");
    }
  }
}
