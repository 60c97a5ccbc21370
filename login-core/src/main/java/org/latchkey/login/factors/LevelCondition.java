package org.latchkey.login.factors;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.authentication.authenticators.conditional.ConditionalLoaAuthenticator;
import org.keycloak.authentication.authenticators.conditional.ConditionalLoaAuthenticatorFactory;
import org.keycloak.authentication.authenticators.util.AcrStore;
import org.keycloak.models.AuthenticationExecutionModel;
import org.keycloak.models.AuthenticationFlowModel;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.sessions.AuthenticationSessionModel;

/**
 * Takes the place of Keycloak's level condition, under its id. In a realm with a level table, a
 * subflow runs if it can supply what is missing, and grants what the factors have earned instead of
 * its own number. In any other realm it is Keycloak's.
 */
@AutoService(AuthenticatorFactory.class)
public final class LevelCondition extends ConditionalLoaAuthenticatorFactory {
  @Override
  public Authenticator create(KeycloakSession session) {
    return Optional.ofNullable(session.getContext().getRealm())
        .flatMap(LevelsAction::tableOf)
        .<Authenticator>map(table -> new ByTable(session, table))
        .orElseGet(() -> super.create(session));
  }

  private static final class ByTable extends ConditionalLoaAuthenticator {
    private final LevelTable table;

    ByTable(KeycloakSession session, LevelTable table) {
      super(session);
      this.table = table;
    }

    @Override
    public boolean matchCondition(AuthenticationFlowContext context) {
      AuthenticationSessionModel tab = context.getAuthenticationSession();
      // Until a cookie or a subflow has vouched for the user, skipping one would let anybody in.
      if (context.getUser() == null
          || new AcrStore(context.getSession(), tab)
                  .getLevelOfAuthenticationFromCurrentAuthentication()
              == Constants.NO_LOA
          || hasBegun(context)) {
        return true;
      }
      LevelFlow flow = new LevelFlow(context, table);
      List<Held> held = new Standing(tab, table).held();
      return flow.raises(
          context.getExecution(), held, Math.max(flow.wanted(), LevelCookie.leastFor(tab)));
    }

    /** A reload asks again, and must not drop a subflow halfway. */
    private static boolean hasBegun(AuthenticationFlowContext context) {
      AuthenticationExecutionModel subflow =
          context
              .getRealm()
              .getAuthenticationExecutionByFlowId(context.getExecution().getParentFlow());
      return subflow != null
          && context.getAuthenticationSession().getExecutionStatus().get(subflow.getId())
              == AuthenticationSessionModel.ExecutionStatus.CHALLENGED;
    }

    @Override
    public void onParentFlowSuccess(AuthenticationFlowContext context) {
      new Standing(context.getAuthenticationSession(), table).update();
    }

    /**
     * {@link LevelsAction} judges the result, and answers the service instead of showing a page.
     */
    @Override
    public void onTopFlowSuccess(AuthenticationFlowModel topFlow) {}
  }
}
