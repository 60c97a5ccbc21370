package org.latchkey.protocols.risk;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a disclosure gives away, in exact counts. Small ones reveal other people's attributes, so
 * this is only for someone who may read the table itself.
 *
 * @param population the people in the table
 * @param anonymitySet those who have every disclosed value; 0 if the combination is unseen
 * @param inferences one for each attribute that was not disclosed, the greatest rise over the prior
 *     first. For an unseen combination they are the priors
 * @param unseenValues the disclosed values that nobody has, even taken alone
 */
public record Assessment(
    int population, int anonymitySet, List<Inference> inferences, List<UnseenValue> unseenValues) {
  /**
   * The most likely value of an attribute.
   *
   * @param probability its share of the anonymity set
   * @param prior its share of the whole population
   */
  public record Inference(String attribute, String value, double probability, double prior) {}

  /**
   * A hint at a misspelling: nobody has the attribute's disclosed value, and most have this one.
   */
  public record UnseenValue(String attribute, String commonest) {}

  public Assessment {
    inferences = List.copyOf(inferences);
    unseenValues = List.copyOf(unseenValues);
  }

  /** log2(population / anonymitySet); empty for an unseen combination. */
  public OptionalDouble bits() {
    return anonymitySet == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.log((double) population / anonymitySet) / Math.log(2));
  }
}
