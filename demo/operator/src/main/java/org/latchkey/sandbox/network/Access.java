package org.latchkey.sandbox.network;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an access token allows.
 *
 * @param user whom it is about; null for a token of the client alone
 */
public record Access(String application, List<String> scopes, @Nullable User user) {
  /**
   * The subscriber of a token.
   *
   * @param shownBySim whether the SIM itself named the line, as Number Verification demands
   */
  public record User(PhoneNumber number, String pcr, boolean shownBySim) {}
}
