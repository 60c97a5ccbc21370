package org.latchkey.tests.bench;

import java.io.IOException;
import java.util.Map;

/** One measurement. {@link Bench} runs them one after another, so each has the machine alone. */
interface Benchmark {
  /** The same findings twice: as members of the run's JSON document, and for a reader. */
  record Report(Map<String, Object> json, String text) {}

  Report run() throws IOException;
}
