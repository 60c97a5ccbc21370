package org.latchkey.login.factors;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.authenticators.browser.CookieAuthenticatorFactory;
import org.keycloak.authentication.authenticators.browser.IdentityProviderAuthenticatorFactory;
import org.keycloak.authentication.authenticators.browser.UsernameFormFactory;
import org.keycloak.authentication.authenticators.conditional.ConditionalAuthenticatorFactory;
import org.keycloak.authentication.authenticators.conditional.ConditionalLoaAuthenticatorFactory;
import org.keycloak.authentication.authenticators.util.AcrStore;
import org.keycloak.authentication.authenticators.util.LoAUtil;
import org.keycloak.models.AuthenticationExecutionModel;
import org.keycloak.models.AuthenticationFlowModel;
import org.keycloak.models.AuthenticatorConfigModel;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** What a browser flow's level subflows can do for one user. */
final class LevelFlow {
  /** Keycloak's steps that are known to prove nothing. */
  private static final Set<String> NO_FACTOR =
      Set.of(
          CookieAuthenticatorFactory.PROVIDER_ID,
          IdentityProviderAuthenticatorFactory.PROVIDER_ID,
          UsernameFormFactory.PROVIDER_ID);

  private final KeycloakSession session;
  private final AuthenticationSessionModel tab;
  private final RealmModel realm;
  private final AuthenticationFlowModel top;
  private final UserModel user;
  private final LevelTable table;

  /**
   * @param maxAge of its condition, in seconds
   */
  private record Subflow(String id, int level, long maxAge) {}

  /**
   * @param hasUnknownStep whether there is also a step that does not say what it proves
   */
  private record Offer(Set<String> factors, boolean hasUnknownStep) {}

  LevelFlow(AuthenticationFlowContext context, LevelTable table) {
    this.session = context.getSession();
    this.tab = context.getAuthenticationSession();
    this.realm = context.getRealm();
    this.top = context.getTopLevelFlow();
    this.user = context.getUser();
    this.table = table;
  }

  /** What the request, the client's minimum or the action in {@code kc_action} asks for. */
  int wanted() {
    return Math.max(
        new AcrStore(session, tab).getRequestedLevelOfAuthentication(top), EssentialLevel.of(tab));
  }

  boolean canRaise(List<Held> held, int wanted) {
    return table.levelOf(held) < wanted
        && subflows().stream().anyMatch(subflow -> raises(subflow, held, wanted));
  }

  /** Whether the subflow of this level condition is worth running. */
  boolean raises(AuthenticationExecutionModel condition, List<Held> held, int wanted) {
    return table.levelOf(held) < wanted && raises(subflowOf(condition), held, wanted);
  }

  private boolean raises(Subflow subflow, List<Held> held, int wanted) {
    Offer offer = offerOf(subflow.id());
    // Keycloak's own rule guards changes to credentials, and no edit of the table may loosen it.
    boolean byNumber = offer.hasUnknownStep() || tab.getClientNote(Constants.KC_ACTION) != null;
    return (byNumber && table.levelOf(held) < subflow.level())
        || !Collections.disjoint(
            offer.factors(), table.missing(held, offerOf(top.getId()).factors(), wanted));
  }

  /** The highest level for which the conditions' own "Max Age" lets an earlier proof count. */
  int freshFor(Factor factor, Instant now) {
    long age = Duration.between(factor.at(), now).toSeconds();
    int level = LevelTable.TOP;
    for (Subflow subflow : subflows()) {
      if (age >= subflow.maxAge()) {
        Offer offer = offerOf(subflow.id());
        if (offer.hasUnknownStep() || offer.factors().contains(factor.name())) {
          level = Math.min(level, subflow.level() - 1);
        }
      }
    }
    return level;
  }

  boolean redirectsToProviders() {
    return steps(top.getId())
        .anyMatch(
            step ->
                IdentityProviderAuthenticatorFactory.PROVIDER_ID.equals(step.getAuthenticator()));
  }

  /** A flow without level conditions is one subflow of level 1, as it is to Keycloak. */
  private List<Subflow> subflows() {
    List<Subflow> subflows =
        steps(top.getId())
            .filter(
                step ->
                    ConditionalLoaAuthenticatorFactory.PROVIDER_ID.equals(step.getAuthenticator()))
            .map(this::subflowOf)
            .toList();
    return subflows.isEmpty() ? List.of(new Subflow(top.getId(), 1, Long.MAX_VALUE)) : subflows;
  }

  private Subflow subflowOf(AuthenticationExecutionModel condition) {
    AuthenticatorConfigModel config =
        realm.getAuthenticatorConfigById(condition.getAuthenticatorConfig());
    Integer level = config == null ? null : LoAUtil.getLevelFromLoaConditionConfiguration(config);
    return level == null
        ? new Subflow(condition.getParentFlow(), 0, Long.MAX_VALUE)
        : new Subflow(
            condition.getParentFlow(),
            level,
            LoAUtil.getMaxAgeFromLoaConditionConfiguration(config));
  }

  private Offer offerOf(String flowId) {
    List<Optional<Set<String>>> answers =
        steps(flowId).map(step -> provableAt(step.getAuthenticator())).toList();
    return new Offer(
        answers.stream()
            .flatMap(Optional::stream)
            .flatMap(Set::stream)
            .flatMap(name -> Factor.countsAs(name).stream())
            .collect(Collectors.toSet()),
        answers.stream().anyMatch(Optional::isEmpty));
  }

  private Optional<Set<String>> provableAt(String step) {
    var factory = session.getKeycloakSessionFactory().getProviderFactory(Authenticator.class, step);
    if (factory instanceof ProvingStep proving) {
      return Optional.of(proving.provableBy(session, user));
    }
    return factory instanceof ConditionalAuthenticatorFactory || NO_FACTOR.contains(step)
        ? Optional.of(Set.of())
        : StockFactors.provableAt(step, realm, user);
  }

  /** The enabled steps, at any depth. */
  private Stream<AuthenticationExecutionModel> steps(String flowId) {
    return realm
        .getAuthenticationExecutionsStream(flowId)
        .filter(AuthenticationExecutionModel::isEnabled)
        .flatMap(step -> step.isAuthenticatorFlow() ? steps(step.getFlowId()) : Stream.of(step));
  }
}
