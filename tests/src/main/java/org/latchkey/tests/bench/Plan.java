package org.latchkey.tests.bench;

/**
 * How much a run does. In a round, each kind has one turn.
 *
 * @param users accounts of each kind; a turn logs each in once, or fewer if the kind is slow
 */
record Plan(int users, int warmUpRounds, int rounds) {
  static final Plan FULL = new Plan(100, 60, 30);
  static final Plan SHORT = new Plan(50, 6, 6);
}
