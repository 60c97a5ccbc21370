package org.latchkey.baa.authority;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.keycloak.models.KeycloakSession;
import org.keycloak.provider.ProviderConfigProperty;
import org.latchkey.login.ActionFactory;
import org.latchkey.login.NumberSetting;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.protocols.behaviour.Settings;

/**
 * An authority's settings.
 *
 * @param phrase what new users type; everybody types the same, so that each is a foil for the rest
 * @param verdictLife how long a match answers for a device without new records
 * @param strikes how many mismatches with no match between them lock a device out
 * @param erasureDelay how long an erasure waits if the device has not just proved whose it is
 */
record Policy(
    String phrase, Settings engine, Duration verdictLife, int strikes, Duration erasureDelay) {
  private static final String PHRASE = "phrase";

  /** As many keys as in the data on which the engine is measured. */
  private static final String USUAL_PHRASE = "copper wind";

  private static final NumberSetting FALSE_ACCEPTS =
      new NumberSetting(
          "falseAcceptPercent",
          "False-accept rate",
          "The percentage of other people's attempts that may pass. A lower one turns owners away more often.",
          Settings.defaults().falseAcceptRate() * 100,
          Settings.MIN_FALSE_ACCEPT_RATE * 100,
          Settings.MAX_FALSE_ACCEPT_RATE * 100);
  private static final NumberSetting VERDICT_LIFE =
      new NumberSetting(
          "verdictSeconds",
          "Verdict lifespan",
          "Seconds for which a match answers for a device without new records.",
          300,
          30,
          86_400);
  private static final NumberSetting STRIKES =
      new NumberSetting(
          "strikes",
          "Mismatches before a lock-out",
          "With no match between them. Ten typings count as one.",
          3,
          2,
          10);
  private static final NumberSetting ERASURE_DELAY =
      new NumberSetting(
          "waitHours",
          "Wait before an erasure",
          "Hours for which erasing a profile is announced, unless the device has just matched it.",
          72,
          0,
          720);

  static final List<ProviderConfigProperty> FORM =
      List.of(
          new ProviderConfigProperty(
              PHRASE,
              "Phrase",
              "What users type: 8 to 40 letters a to z and single spaces. It is no secret. Users who"
                  + " have a profile keep the phrase that they began with.",
              ProviderConfigProperty.STRING_TYPE,
              USUAL_PHRASE),
          FALSE_ACCEPTS.field(),
          VERDICT_LIFE.field(),
          STRIKES.field(),
          ERASURE_DELAY.field());

  /** The current realm's, if it is an authority. */
  static Policy of(KeycloakSession session) throws Refused {
    return ActionFactory.configOf(session.getContext().getRealm(), AuthoritySwitch.ID)
        .map(Policy::from)
        .orElseThrow(
            () ->
                new Refused(
                    Problem.NOT_ALLOWED,
                    "not_an_authority",
                    "This provider is not a behaviour authority."));
  }

  static Policy from(Map<String, String> config) {
    String typed =
        Objects.requireNonNullElse(config.get(PHRASE), "").strip().toLowerCase(Locale.ROOT);
    String phrase = typed.isEmpty() ? USUAL_PHRASE : typed;
    if (!phrase.matches("[a-z ]{8,40}") || phrase.contains("  ")) {
      throw new IllegalArgumentException(
          "The phrase must be 8 to 40 letters a to z and single spaces.");
    }
    return new Policy(
        phrase,
        new Settings(FALSE_ACCEPTS.in(config) / 100),
        Duration.ofSeconds(VERDICT_LIFE.wholeIn(config)),
        STRIKES.wholeIn(config),
        Duration.ofHours(ERASURE_DELAY.wholeIn(config)));
  }
}
