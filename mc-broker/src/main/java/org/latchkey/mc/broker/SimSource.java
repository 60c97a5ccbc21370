package org.latchkey.mc.broker;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.StepFactory;
import org.latchkey.login.factors.Factor;
import org.latchkey.login.factors.Factors;
import org.latchkey.login.factors.ProvingStep;
import org.latchkey.login.providers.FactorSource;
import org.latchkey.login.providers.FactorStep;
import org.latchkey.login.providers.Link;
import org.latchkey.login.providers.LinkAction;
import org.latchkey.login.providers.LinkConfig;
import org.latchkey.login.providers.Setback;
import org.latchkey.login.providers.Visit;
import org.latchkey.login.store.StoredJson;

/** The SIM as a factor of a known user: the step that asks for it, and the action that links it. */
public final class SimSource implements FactorSource {
  static final String LINK_ACTION = "latchkey-link-phone";
  static final Set<String> FACTORS = Set.of(Factor.SIM, Factor.SIM_PIN);

  private static final String OBJECTION = "latchkey.sim-objection.v1";

  /** Why a SIM that has just been linked is no factor yet. */
  private record Objection(String messageKey, String eventError, String cause) {}

  /** Offers the step in the flow editor. */
  @AutoService(AuthenticatorFactory.class)
  public static final class StepEntry extends StepFactory implements ProvingStep {
    public StepEntry() {
      super(
          "latchkey-mobile-connect",
          "Latchkey SIM (Mobile Connect)",
          "Has the operator of the user's linked number confirm its SIM. A user with no number is"
              + " led through linking one. The required action 'Link a phone number' names the"
              + " identity provider.");
    }

    @Override
    public Authenticator create(KeycloakSession session) {
      return new FactorStep(new SimSource());
    }

    /** Whether a PIN is asked for is up to the operator, so it may be had. */
    @Override
    public Set<String> provableBy(KeycloakSession session, UserModel user) {
      return SimCheck.linkOf(session, user).isPresent() ? FACTORS : Set.of();
    }
  }

  /** Offers the required action. */
  @AutoService(RequiredActionFactory.class)
  public static final class ActionEntry extends LinkAction.Factory {
    public ActionEntry() {
      super(new SimSource(), "Link a phone number");
    }
  }

  private SimSource() {}

  static LinkConfig config(KeycloakSession session) {
    return LinkConfig.of(session.getContext().getRealm(), new SimSource());
  }

  @Override
  public String linkAction() {
    return LINK_ACTION;
  }

  @Override
  public String usualAlias() {
    return MobileConnectProvider.ID;
  }

  @Override
  public boolean linksUnasked() {
    return true;
  }

  @Override
  public Optional<Vouched> ask(Visit visit, IdentityProviderModel provider, @Nullable Link linked)
      throws Setback {
    repeatObjection(visit.tab(), linked);
    // A flow can ask twice: for a level, and for the scope.
    Optional<Factor> justNow =
        Factors.provedIn(visit.tab()).stream().filter(it -> FACTORS.contains(it.name())).findAny();
    if (linked != null && justNow.isPresent()) {
      return Optional.of(new Vouched(linked, justNow.get(), null));
    }
    Optional<SimReport> report = SimCheck.of(visit).ask(linked);
    if (report.isEmpty()) {
      return Optional.empty();
    }
    if (linked == null) {
      return Optional.of(toLink(visit, provider, report.get()));
    }
    report.get().requireNoObjection();
    return Optional.of(proved(visit, report.get()));
  }

  /** A new SIM can be linked, since a device has approved. It is a factor once it has aged. */
  private static Vouched toLink(Visit visit, IdentityProviderModel provider, SimReport report) {
    KeycloakSession session = visit.session();
    boolean countsAtOnce =
        Link.of(session, visit.user(), provider.getAlias()).isEmpty()
            && Link.owner(session, provider.getAlias(), report.account().subject()).isEmpty();
    Setback setback = report.objection().orElse(null);
    if (countsAtOnce && setback == null) {
      return proved(visit, report);
    }
    if (countsAtOnce && setback != null) {
      var objection =
          new Objection(
              setback.messageKey(), setback.eventError(), String.valueOf(setback.getMessage()));
      visit.tab().setAuthNote(OBJECTION, StoredJson.write(objection));
    }
    return new Vouched(report.account(), null, null);
  }

  /** If a service wants the factor right after linking, a second text would tell nothing new. */
  private static void repeatObjection(AuthenticationSessionModel tab, @Nullable Link linked)
      throws Setback {
    String note = tab.getAuthNote(OBJECTION);
    tab.removeAuthNote(OBJECTION);
    if (note != null && linked != null) {
      Objection objection = StoredJson.read(note, Objection.class);
      throw new Setback(objection.messageKey(), objection.eventError(), objection.cause());
    }
  }

  private static Vouched proved(Visit visit, SimReport report) {
    RelayMapper.note(visit, report);
    return new Vouched(report.account(), report.factor(), null);
  }
}
