package org.latchkey.tests.bench.behaviour;

import java.io.IOException;
import java.util.stream.IntStream;
import org.latchkey.protocols.SharedFolder;

/** Killourhy and Maxion's typists, for a story. Without their data the test is skipped. */
public final class CmuTypists {
  private final Typists typists;

  public CmuTypists() throws IOException {
    typists = new Typists(Table.read(DataSet.Source.KEYSTROKES.in(SharedFolder.resolve("data"))));
  }

  /** A subject's typings in that range, as JSON Lines. A session has 50. */
  public String typings(String subject, int from, int to) {
    return String.join("\n", typists.lines(subject, IntStream.range(from, to), () -> 0));
  }
}
