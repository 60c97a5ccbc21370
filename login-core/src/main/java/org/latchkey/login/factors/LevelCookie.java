package org.latchkey.login.factors;

import com.google.auto.service.AutoService;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.authentication.authenticators.browser.CookieAuthenticator;
import org.keycloak.authentication.authenticators.browser.CookieAuthenticatorFactory;
import org.keycloak.authentication.authenticators.util.AuthenticatorUtils;
import org.keycloak.constants.AdapterConstants;
import org.keycloak.events.Details;
import org.keycloak.models.Constants;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserSessionModel;
import org.keycloak.organization.protocol.mappers.oidc.OrganizationScope;
import org.keycloak.organization.utils.Organizations;
import org.keycloak.protocol.LoginProtocol;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.services.messages.Messages;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.util.TokenUtil;
import org.latchkey.login.Clock;
import org.latchkey.login.devices.DeviceLogIns;
import org.latchkey.login.store.StoredJson;

/**
 * Takes the place of Keycloak's cookie step, under its id. In a realm with a level table, the
 * session's factors are aged and judged by it. In any other realm Keycloak decides.
 */
@AutoService(AuthenticatorFactory.class)
public final class LevelCookie extends CookieAuthenticatorFactory {
  private static final String ACTIVITY = "latchkey.activity.v1";
  private static final String AGED_OUT = "latchkey.agedOut";

  @Override
  public Authenticator create(KeycloakSession session) {
    return Optional.ofNullable(session.getContext().getRealm())
        .flatMap(LevelsAction::tableOf)
        .<Authenticator>map(ByTable::new)
        .orElseGet(WithoutTable::new);
  }

  /** A session whose factors have all aged out must log in again, even if no level is asked for. */
  static int leastFor(AuthenticationSessionModel tab) {
    return tab.getAuthNote(AGED_OUT) == null ? 0 : 1;
  }

  private static final class WithoutTable extends CookieAuthenticator {
    @Override
    public void authenticate(AuthenticationFlowContext context) {
      Optional.ofNullable(
              AuthenticationManager.authenticateIdentityCookie(
                  context.getSession(), context.getRealm(), true))
          .ifPresent(
              cookie -> DeviceLogIns.inherit(context.getAuthenticationSession(), cookie.session()));
      super.authenticate(context);
    }
  }

  private static final class ByTable extends CookieAuthenticator {
    private final LevelTable table;

    ByTable(LevelTable table) {
      this.table = table;
    }

    @Override
    public void authenticate(AuthenticationFlowContext context) {
      KeycloakSession session = context.getSession();
      AuthenticationSessionModel tab = context.getAuthenticationSession();
      EssentialLevel.passOnToProviders(tab);
      AuthenticationManager.AuthResult cookie =
          AuthenticationManager.authenticateIdentityCookie(session, context.getRealm(), true);
      if (cookie == null) {
        context.attempted();
        return;
      }
      UserSessionModel current = cookie.session();
      context.setUser(cookie.user());
      DeviceLogIns.inherit(tab, current);
      Activity activity = visit(tab, current);
      LevelFlow flow = new LevelFlow(context, table);
      if (AuthenticatorUtil.isForkedFlow(tab)
          || session
              .getProvider(LoginProtocol.class, tab.getProtocol())
              .requireReauthentication(current, tab)) {
        // Nothing earlier counts, and Keycloak knows how to say so.
        if (!flow.canRaise(List.of(), 1)) {
          sendsBackToProvider(context, current, flow, 0);
        }
        super.authenticate(context);
        return;
      }
      List<Factor> earlier = Factors.of(current);
      List<Held> held = stillHeld(tab, earlier, activity, flow);
      Standing standing = new Standing(tab, table);
      standing.recall(cookie.user(), held);
      if (standing.update() == 0 && !earlier.isEmpty()) {
        tab.setAuthNote(AGED_OUT, "true");
      }
      AuthenticatorUtils.updateCompletedExecutions(tab, current, context.getExecution().getId());
      decide(context, current, flow, held);
    }

    private void decide(
        AuthenticationFlowContext context,
        UserSessionModel current,
        LevelFlow flow,
        List<Held> held) {
      AuthenticationSessionModel tab = context.getAuthenticationSession();
      int level = table.levelOf(held);
      boolean silent =
          TokenUtil.hasPrompt(
              tab.getClientNote(OIDCLoginProtocol.PROMPT_PARAM),
              OIDCLoginProtocol.PROMPT_VALUE_NONE);
      boolean forAction = tab.getClientNote(Constants.KC_ACTION) != null;
      // A mere wish is no reason to fail a silent log-in.
      int wanted = Math.max(silent && !forAction ? 0 : flow.wanted(), leastFor(tab));
      if (silent && level < EssentialLevel.of(tab)) {
        // Without this note Keycloak would answer login_required in place of our reply.
        tab.setAuthNote(AuthenticationProcessor.FORWARDED_PASSIVE_LOGIN, "true");
        EssentialLevel.refuse(context);
      } else if (flow.canRaise(held, wanted)
          || (level < wanted && sendsBackToProvider(context, current, flow, level))) {
        if (forAction) {
          context.setForwardedInfoMessage(Messages.AUTHENTICATE_STRONG);
        }
        context.attempted();
      } else {
        signOn(context, current);
      }
    }

    private Activity visit(AuthenticationSessionModel tab, UserSessionModel current) {
      String note = current.getNote(ACTIVITY);
      Activity activity =
          (note == null ? Activity.NONE : StoredJson.read(note, Activity.class))
              .visit(table, Clock.now());
      tab.setUserSessionNote(ACTIVITY, StoredJson.write(activity));
      return activity;
    }

    /** Keycloak holds only the latest step to {@code max_age}; here each factor is. */
    private List<Held> stillHeld(
        AuthenticationSessionModel tab, List<Factor> earlier, Activity activity, LevelFlow flow) {
      Instant now = Clock.now();
      String maxAge = tab.getClientNote(OIDCLoginProtocol.MAX_AGE_PARAM);
      long oldest = maxAge == null ? 0 : now.getEpochSecond() - Long.parseLong(maxAge);
      List<Held> held = new ArrayList<>();
      for (Factor factor : earlier) {
        int upTo =
            Math.min(
                Math.min(table.freshFor(factor.at(), now), activity.freshFor(factor.at())),
                flow.freshFor(factor, now));
        if (upTo > 0 && factor.at().getEpochSecond() >= oldest) {
          held.add(new Held(factor, upTo));
        }
      }
      return held;
    }

    /** Whoever came through a provider, and has nothing to prove here, steps up there. */
    private boolean sendsBackToProvider(
        AuthenticationFlowContext context, UserSessionModel current, LevelFlow flow, int level) {
      KeycloakSession session = context.getSession();
      String alias = current.getNote(Details.IDENTITY_PROVIDER);
      IdentityProviderModel provider =
          alias == null ? null : session.identityProviders().getByAlias(alias);
      if (provider == null
          || !provider.isEnabled()
          || Boolean.TRUE.equals(provider.isLinkOnly())
          || !flow.redirectsToProviders()) {
        return false;
      }
      String best = BrokeredLogIn.nameOf(ProviderLevelMapper.limitOf(session, alias));
      if (table.levelOf(List.of(new Held(best, List.of(), LevelTable.TOP))) <= level) {
        return false;
      }
      AuthenticationSessionModel tab = context.getAuthenticationSession();
      String hint = tab.getClientNote(AdapterConstants.KC_IDP_HINT);
      if (hint == null) {
        tab.setClientNote(AdapterConstants.KC_IDP_HINT, alias);
      }
      return hint == null || hint.equals(alias);
    }

    private static void signOn(AuthenticationFlowContext context, UserSessionModel current) {
      KeycloakSession session = context.getSession();
      context.getAuthenticationSession().setAuthNote(AuthenticationManager.SSO_AUTH, "true");
      context.attachUserSession(current);
      if (Organizations.isEnabledAndOrganizationsPresent(session)
          && OrganizationScope.valueOfScope(session) != null) {
        context.attempted(); // Keycloak's next step has the organisation chosen.
      } else {
        context.success();
      }
    }
  }
}
