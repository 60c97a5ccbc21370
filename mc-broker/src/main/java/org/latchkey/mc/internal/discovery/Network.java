package org.latchkey.mc.internal.discovery;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A mobile network by its country and network code. Both are text: 01 is not 1. */
public record Network(String mcc, String mnc) {
  private static final Pattern MCC_MNC = Pattern.compile("([0-9]{3})_([0-9]{2,3})");

  /** Reads the {@code mcc_mnc} with which a browser returns from operator selection. */
  public static Optional<Network> parse(@Nullable String text) {
    return Optional.ofNullable(text)
        .map(MCC_MNC::matcher)
        .filter(Matcher::matches)
        .map(codes -> new Network(codes.group(1), codes.group(2)));
  }

  @Override
  public String toString() {
    return mcc + "_" + mnc;
  }
}
