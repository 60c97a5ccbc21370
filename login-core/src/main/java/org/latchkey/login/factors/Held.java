package org.latchkey.login.factors;

import java.util.List;

/**
 * A factor that counts in a log-in.
 *
 * @param upTo the highest level for which it is still fresh enough
 */
record Held(String name, List<String> methods, int upTo) {
  Held(Factor factor, int upTo) {
    this(factor.name(), factor.methods(), upTo);
  }
}
