package org.latchkey.login.handoff;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jboss.logging.Logger;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.models.AuthenticatorConfigModel;
import org.keycloak.provider.ProviderConfigProperty;

/**
 * The settings of a step that shows a code.
 *
 * @param lifespan how long a code can be answered; short, to keep a relayed code short-lived
 */
public record HandOffConfig(Duration lifespan) {
  private static final Logger LOG = Logger.getLogger(HandOffConfig.class);
  private static final String LIFESPAN = "lifespanSeconds";
  private static final int USUAL = 120;
  private static final int SHORTEST = 1;
  private static final int LONGEST = 900;

  public static final List<ProviderConfigProperty> FORM =
      List.of(
          new ProviderConfigProperty(
              LIFESPAN,
              "Code lifespan",
              "Seconds for which a QR code can be answered, at most " + LONGEST + ".",
              ProviderConfigProperty.INTEGER_TYPE,
              USUAL));

  public static BrowserSide.Terms termsOf(AuthenticationFlowContext step) {
    AuthenticatorConfigModel config = step.getAuthenticatorConfig();
    return new BrowserSide.Terms(
        from(config == null ? Map.of() : config.getConfig()).lifespan(), true);
  }

  /** Keycloak saves a step's settings unchecked, and a slip there must not stop every log-in. */
  static HandOffConfig from(Map<String, String> config) {
    String typed = config.get(LIFESPAN);
    int seconds = USUAL;
    if (typed != null && !typed.isBlank()) {
      int wanted = typed.strip().matches("\\d{1,9}") ? Integer.parseInt(typed.strip()) : 0;
      if (wanted >= SHORTEST && wanted <= LONGEST) {
        seconds = wanted;
      } else {
        LOG.warnf("%s must be from %d to %d; using %d", LIFESPAN, SHORTEST, LONGEST, USUAL);
      }
    }
    return new HandOffConfig(Duration.ofSeconds(seconds));
  }
}
