package org.latchkey.protocols.behaviour;

/**
 * What the models assume about a trait.
 *
 * @param drifts whether practice changes it, so that recent samples count for more
 * @param hasModes whether one person has several ways of doing it, such as up and sideways; a
 *     centre then says little, and a sample that is unlike everybody's says nothing
 * @param strangerDistance how far a typical other person is from a user, in the user's own spreads
 */
record Method(boolean drifts, boolean hasModes, double strangerDistance) {
  static Method of(Trait trait) {
    return switch (trait) {
      case KEYSTROKES -> new Method(true, false, 1.05);
      case SWIPE -> new Method(false, true, 0.55);
      case GAIT -> new Method(false, false, 1.3);
    };
  }
}
