package org.latchkey.protocols.behaviour;

import java.util.List;

/**
 * What is left of one record once it is read.
 *
 * @param place how a sentence names it, such as "The record on line 3"
 * @param samples none if it is coarse, or shows too little of its trait
 * @param amount how much it shows: 1 for a typing or a swipe, seconds for a walk
 * @param trace what the copy check compares; empty if honest records could share it
 * @param coarse whether its timer ticks too slowly to tell anything
 */
@SuppressWarnings("ArrayRecordComponent")
record Observation(
    String place,
    Shape shape,
    List<float[]> samples,
    double amount,
    float[] trace,
    boolean coarse) {
  static Observation single(String place, Shape shape, float[] sample, float[] trace) {
    return new Observation(place, shape, List.of(sample), 1, trace, false);
  }

  static Observation blank(String place, Shape shape, boolean coarse) {
    return new Observation(place, shape, List.of(), 0, new float[0], coarse);
  }

  Trait trait() {
    return shape.trait();
  }
}
