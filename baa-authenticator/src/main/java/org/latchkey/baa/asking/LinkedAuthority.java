package org.latchkey.baa.asking;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.KeycloakSession;
import org.latchkey.baa.BehaviourMapper;
import org.latchkey.login.Clock;
import org.latchkey.login.StepFactory;
import org.latchkey.login.providers.FactorSource;
import org.latchkey.login.providers.FactorStep;
import org.latchkey.login.providers.Link;
import org.latchkey.login.providers.LinkAction;
import org.latchkey.login.providers.RegisteredProvider;
import org.latchkey.login.providers.RoundTrip;
import org.latchkey.login.providers.Setback;
import org.latchkey.login.providers.Visit;
import org.latchkey.login.signals.ReceiverMapper;

/** The user's behaviour authority, as the source of a factor. */
public final class LinkedAuthority implements FactorSource {
  private static final LinkedAuthority SOURCE = new LinkedAuthority();

  /** Registers the step. */
  @AutoService(AuthenticatorFactory.class)
  public static final class Ask extends StepFactory {
    public Ask() {
      super(
          "latchkey-ask-baa",
          "Latchkey: ask the behaviour authority",
          "Sends a user who has logged in to the authority that they linked, and passes on a match."
              + " The required action latchkey-link-baa names the identity provider.");
    }

    @Override
    public Authenticator create(KeycloakSession session) {
      return new FactorStep(SOURCE);
    }
  }

  /** Registers the required action. */
  @AutoService(RequiredActionFactory.class)
  public static final class Linking extends LinkAction.Factory {
    public Linking() {
      super(SOURCE, "Link a behaviour authority");
    }
  }

  private LinkedAuthority() {}

  @Override
  public String linkAction() {
    return "latchkey-link-baa";
  }

  @Override
  public String usualAlias() {
    return "baa";
  }

  @Override
  public boolean explainsDenial() {
    return true;
  }

  @Override
  public Optional<FactorSource.Vouched> ask(
      Visit visit, IdentityProviderModel provider, @Nullable Link linked) throws Setback {
    RegisteredProvider authority = new RegisteredProvider(visit.session(), provider);
    RoundTrip trip = new RoundTrip(visit, provider.getAlias());
    if (!trip.isReturning()) {
      authority.requireReachable();
      trip.begin(authority, request(visit, linked == null));
      return Optional.empty();
    }
    RoundTrip.Answer answer = trip.finish(authority);
    boolean match = answer.claims().path(BehaviourMapper.CLAIM).booleanValue();
    return Optional.of(
        new FactorSource.Vouched(
            new Link(answer.subject(), answer.subject(), null),
            match ? BehaviourMapper.match(Clock.now()) : null,
            answer.claims().path(ReceiverMapper.DEVICE_CLAIM).textValue()));
  }

  private static Map<String, String> request(Visit visit, boolean linking) {
    String language = visit.session().getContext().resolveLocale(visit.user()).toLanguageTag();
    // A link must not rest on a session that somebody else has left in this browser.
    return linking
        ? Map.of("scope", "openid", "prompt", "login", "max_age", "60", "ui_locales", language)
        : Map.of("scope", "openid behaviour", "ui_locales", language);
  }
}
