package org.latchkey.protocols.behaviour;

/**
 * What an admin chooses.
 *
 * @param falseAcceptRate the share of other people's attempts that may match, as a fraction; a
 *     lower one turns the owner away more often
 */
public record Settings(double falseAcceptRate) {
  /** Below this, no public data set is large enough to check the rate. */
  public static final double MIN_FALSE_ACCEPT_RATE = 0.001;

  public static final double MAX_FALSE_ACCEPT_RATE = 0.1;

  public Settings {
    if (!(falseAcceptRate >= MIN_FALSE_ACCEPT_RATE && falseAcceptRate <= MAX_FALSE_ACCEPT_RATE)) {
      throw new IllegalArgumentException("The false-accept rate must be from 0.1% to 10%.");
    }
  }

  /** One false accept in a hundred. */
  public static Settings defaults() {
    return new Settings(0.01);
  }
}
