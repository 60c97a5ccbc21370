package org.latchkey.pabac.verifier.trust;

import static org.keycloak.provider.ProviderConfigProperty.INTEGER_TYPE;
import static org.keycloak.provider.ProviderConfigProperty.STRING_TYPE;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycloak.component.ComponentModel;
import org.keycloak.component.ComponentValidationException;
import org.keycloak.provider.ProviderConfigProperty;
import org.latchkey.login.handoff.Links;

/**
 * An issuer on a realm's list.
 *
 * @param id of its component
 * @param name by which mappers refer to it
 * @param url its realm's URL, with no final slash
 * @param refresh how often its catalogue is fetched, and so how soon a revocation is known here
 */
public record TrustedIssuer(String id, String name, String url, Duration refresh) {
  private static final String URL = "url";
  private static final String REFRESH = "refreshSeconds";
  private static final int USUAL_REFRESH = 30;
  private static final int FASTEST_REFRESH = 5;
  private static final int SLOWEST_REFRESH = 300;

  static final List<ProviderConfigProperty> FORM =
      List.of(
          new ProviderConfigProperty(
              URL,
              "Issuer URL",
              "The issuing realm's URL, such as https://id.example/realms/idc. Proof mappers refer"
                  + " to this issuer by the name above.",
              STRING_TYPE,
              null,
              false,
              true),
          new ProviderConfigProperty(
              REFRESH,
              "Refresh interval",
              "Seconds between fetches of its keys and revocations, from 5 to 300.",
              INTEGER_TYPE,
              USUAL_REFRESH));

  /**
   * Reads an admin's entry.
   *
   * @throws ComponentValidationException with a sentence for the admin
   */
  static TrustedIssuer from(ComponentModel component) {
    return new TrustedIssuer(
        component.getId(),
        component.getName(),
        url(component.get(URL)),
        refresh(component.get(REFRESH)));
  }

  private static String url(@Nullable String typed) {
    String text = typed == null ? "" : typed.strip().replaceFirst("/+$", "");
    try {
      URI url = new URI(text);
      if (Links.isSecure(url)
          && url.getUserInfo() == null
          && url.getQuery() == null
          && url.getFragment() == null) {
        return text;
      }
    } catch (URISyntaxException e) {
      throw new ComponentValidationException("The issuer URL is not a URL.", e);
    }
    throw new ComponentValidationException(
        "The issuer URL must be a plain https URL; http is accepted for localhost only.");
  }

  private static Duration refresh(@Nullable String typed) {
    if (typed == null || typed.isBlank()) {
      return Duration.ofSeconds(USUAL_REFRESH);
    }
    int seconds = typed.strip().matches("\\d{1,3}") ? Integer.parseInt(typed.strip()) : 0;
    if (seconds < FASTEST_REFRESH || seconds > SLOWEST_REFRESH) {
      throw new ComponentValidationException("The refresh interval must be from 5 to 300 seconds.");
    }
    return Duration.ofSeconds(seconds);
  }
}
