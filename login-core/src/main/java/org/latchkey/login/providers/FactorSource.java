package org.latchkey.login.providers;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.IdentityProviderModel;
import org.latchkey.login.factors.Factor;

/**
 * A kind of provider that vouches for a factor, such as a behaviour authority. An extension writes
 * this, and gets a {@link FactorStep} and a {@link LinkAction} from it. It keeps no state.
 */
public interface FactorSource {
  /**
   * What a provider has said.
   *
   * @param account whom it was about
   * @param factor what that person proved, if anything
   * @param device the provider's name for the device that was used, if it gives one
   */
  record Vouched(Link account, @Nullable Factor factor, @Nullable String device) {}

  /** The id of the required action that links an account. Its form names the identity provider. */
  String linkAction();

  /** The identity provider's alias, unless the admin sets another. */
  String usualAlias();

  /**
   * Handles one request: shows a page, begins a {@link RoundTrip}, or finishes one. The caller
   * compares the subject with the linked one.
   *
   * @param linked the user's account there, or null while one is being linked
   * @return empty while the browser has more to do
   */
  Optional<Vouched> ask(Visit visit, IdentityProviderModel provider, @Nullable Link linked)
      throws Setback;

  /**
   * True if the provider's own pages explain a refusal, which then goes straight to the service.
   */
  default boolean explainsDenial() {
    return false;
  }

  /** True if a user with no link is led through linking at once, and not first offered it. */
  default boolean linksUnasked() {
    return false;
  }
}
