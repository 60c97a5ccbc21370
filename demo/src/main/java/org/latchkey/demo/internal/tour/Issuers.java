package org.latchkey.demo.internal.tour;

import java.io.IOException;
import java.util.Map;

/** The one thing that the counter may do at an issuer. */
public interface Issuers {
  /** Records the attributes that the account lacks as verified. An absent account is opened. */
  Outcome vouch(String realm, String username, Map<String, String> attributes)
      throws IOException, InterruptedException;

  /** How it went. */
  sealed interface Outcome {}

  /** The account was opened by this very call, and the link enrols its first device. */
  record Invited(String link) implements Outcome {
    @Override
    public String toString() {
      return "Invited";
    }
  }

  /** The account was there before. Its own devices fetch the credentials. */
  record Vouched() implements Outcome {}

  /** The realm takes no account of this name. */
  record NameRefused() implements Outcome {}
}
