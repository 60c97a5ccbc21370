package org.latchkey.login.providers;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.InitiatedActionSupport;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.ActionFactory;
import org.latchkey.login.devices.DeviceRegistry;
import org.latchkey.login.text.Wording;

/**
 * Links the user's account at a provider that vouches for a factor, once a device has approved. A
 * first link counts at once; replacing it, or removing it by {@code ID:remove}, has to wait, and
 * {@code ID:keep} calls that off.
 */
public final class LinkAction implements RequiredActionProvider {
  private static final String DEMANDED = "latchkey.link-demanded.";
  private static final String WAITS = "latchkey.link-waits.";

  private final FactorSource source;

  /** What the user is asking for. The messages {@code ACTION.NAME} word it. */
  private enum Wish {
    LINK,
    REMOVE,
    KEEP
  }

  /** Registers the action of one source. */
  public abstract static class Factory extends ActionFactory {
    private final FactorSource source;

    protected Factory(FactorSource source, String label) {
      super(source.linkAction(), label);
      this.source = source;
    }

    @Override
    public final RequiredActionProvider create(KeycloakSession session) {
      LinkAction action = new LinkAction(source);
      return DeviceRegistry.of(session).guard(action::words, action);
    }

    @Override
    public List<ProviderConfigProperty> getConfigMetadata() {
      return Stream.concat(
              LinkConfig.form(source).stream(), MAX_AUTH_AGE_CONFIG_PROPERTIES.stream())
          .toList();
    }

    @Override
    protected void check(Map<String, String> config) {
      LinkConfig.from(config, source);
    }

    /** Whether this action looks after the realm's links to that identity provider. */
    boolean serves(RealmModel realm, @Nullable String alias) {
      return configOf(realm, getId()).isPresent()
          && LinkConfig.of(realm, source).alias().equals(alias);
    }
  }

  private LinkAction(FactorSource source) {
    this.source = source;
  }

  /**
   * This log-in ends only once an account is linked and its provider has vouched for the factor.
   */
  static void demand(AuthenticationSessionModel tab, FactorSource source) {
    tab.addRequiredAction(source.linkAction());
    tab.setAuthNote(DEMANDED + source.linkAction(), "true");
  }

  @Override
  public InitiatedActionSupport initiatedActionSupport() {
    return InitiatedActionSupport.SUPPORTED;
  }

  @Override
  public void evaluateTriggers(RequiredActionContext context) {}

  @Override
  public void requiredActionChallenge(RequiredActionContext context) {
    handle(context, new Visit(context, false));
  }

  @Override
  public void processAction(RequiredActionContext context) {
    handle(context, new Visit(context, true));
  }

  private void handle(RequiredActionContext context, Visit visit) {
    LinkConfig config = LinkConfig.of(context.getRealm(), source);
    Wish wish = wishIn(context);
    if (visit.wishes("back")) {
      context.failure();
    } else if (visit.tab().getAuthNote(WAITS + source.linkAction()) != null) {
      showWait(context, visit);
    } else if (wish == Wish.KEEP) {
      new LinkChanges(visit.session(), visit.user(), config.alias()).cancel();
      context.success();
    } else if (wish == Wish.REMOVE) {
      change(context, visit, config, null);
    } else {
      try {
        askProvider(context, visit, config);
      } catch (Setback setback) {
        if (setback.isDenial() && source.explainsDenial()) {
          context.failure();
        } else {
          visit.showSetback(setback, config.name(visit.session()), "retry");
        }
      }
    }
  }

  private void askProvider(RequiredActionContext context, Visit visit, LinkConfig config)
      throws Setback {
    KeycloakSession session = visit.session();
    Link linked = Link.of(session, visit.user(), config.alias()).orElse(null);
    boolean onlyFactor = linked != null && isDemanded(visit.tab());
    FactorSource.Vouched answer =
        source.ask(visit, config.provider(session), onlyFactor ? linked : null).orElse(null);
    if (answer == null) {
      return;
    }
    if (linked != null && onlyFactor) {
      FactorStep.accept(visit, config.alias(), linked, answer);
      context.success();
    } else if (Link.owner(session, config.alias(), answer.account().subject())
        .filter(owner -> !owner.equals(visit.user()))
        .isPresent()) {
      throw new Setback(
          "latchkeyProviderTaken", "provider_subject_taken", "Another user has linked it");
    } else if (linked == null) {
      linkFirst(context, visit, config, answer);
    } else if (linked.subject().equals(answer.account().subject())) {
      answer.account().store(session, visit.user(), config.alias());
      context.success();
    } else {
      change(context, visit, config, answer.account());
    }
  }

  private void linkFirst(
      RequiredActionContext context, Visit visit, LinkConfig config, FactorSource.Vouched answer)
      throws Setback {
    KeycloakSession session = visit.session();
    new LinkChanges(session, visit.user(), config.alias()).apply(answer.account());
    new Pairings(session, visit.user(), config.alias())
        .record(answer.device(), DeviceRegistry.of(session).approver(context));
    if (answer.factor() != null) {
      FactorStep.accept(visit, config.alias(), answer.account(), answer);
    } else if (isDemanded(visit.tab())) {
      // The factor takes a trip of its own, which must not begin in a request that is a return.
      visit.show(
          AuthenticationManager.redirectToRequiredActions(
              session, context.getRealm(), visit.tab(), context.getUriInfo(), context.getAction()));
      return;
    }
    context.success();
  }

  private void change(
      RequiredActionContext context, Visit visit, LinkConfig config, @Nullable Link next) {
    LinkChanges changes = new LinkChanges(visit.session(), visit.user(), config.alias());
    String approver = DeviceRegistry.of(visit.session()).approver(context).orElse(null);
    if (!new Pairings(visit.session(), visit.user(), config.alias()).mayChangeLink(approver)) {
      var setback =
          new Setback(
              "latchkeyProviderDistrusts",
              "provider_revoked_device",
              "The provider has revoked a device");
      visit.showSetback(setback, config.name(visit.session()), "");
      return;
    }
    if (config.delay().isZero()) {
      changes.apply(next);
      context.success();
      return;
    }
    changes.schedule(next, config, approver);
    String text =
        Wording.of(visit.session(), visit.user())
            .format("latchkeyLinkWaits", config.name(visit.session()), config.delay().toHours());
    visit.tab().setAuthNote(WAITS + source.linkAction(), text);
    showWait(context, visit);
  }

  private void showWait(RequiredActionContext context, Visit visit) {
    if (visit.wishes("done")) {
      context.success();
    } else {
      String text = visit.tab().getAuthNote(WAITS + source.linkAction());
      visit.show(visit.form().setAttribute("text", text).createForm("latchkey-link-waits.ftl"));
    }
  }

  private String words(RequiredActionContext context, Wording wording) {
    String provider = LinkConfig.of(context.getRealm(), source).name(context.getSession());
    return wording.format(source.linkAction() + "." + wishIn(context), provider);
  }

  private Wish wishIn(RequiredActionContext context) {
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    String alias = LinkConfig.of(context.getRealm(), source).alias();
    if (isDemanded(tab)
        || !source.linkAction().equalsIgnoreCase(tab.getClientNote(Constants.KC_ACTION))
        || Link.of(context.getSession(), context.getUser(), alias).isEmpty()) {
      return Wish.LINK;
    }
    return switch (Objects.requireNonNullElse(
        tab.getClientNote(Constants.KC_ACTION_PARAMETER), "")) {
      case "remove" -> Wish.REMOVE;
      case "keep" -> Wish.KEEP;
      default -> Wish.LINK;
    };
  }

  private boolean isDemanded(AuthenticationSessionModel tab) {
    return tab.getAuthNote(DEMANDED + source.linkAction()) != null;
  }

  @Override
  public void close() {}
}
