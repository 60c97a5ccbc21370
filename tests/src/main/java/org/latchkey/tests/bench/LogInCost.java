package org.latchkey.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.latchkey.tests.server.Database;
import org.latchkey.tests.server.Installation;
import org.latchkey.tests.server.LocalServer;
import org.latchkey.tests.story.Keycloak;

/** Server CPU per complete log-in, for every {@link Kind}, interleaved on one warmed server. */
final class LogInCost implements Benchmark {
  /** Beside Keycloak's own JVM options, which stay. */
  private static final Map<String, String> SETTINGS =
      Map.of(
          "JAVA_OPTS_KC_HEAP",
          "-Xms1g -Xmx1g",
          "JAVA_OPTS_APPEND",
          CpuMeter.JVM_OPTION + " " + FlightRecorder.JVM_OPTIONS);

  private final Plan plan;
  private final Optional<Path> profiles;
  private final Random order = new Random(1);

  LogInCost(Plan plan, Optional<Path> profiles) {
    this.plan = plan;
    this.profiles = profiles;
  }

  @Override
  public Report run() throws IOException {
    System.err.println("Starting Keycloak...");
    Path home = Installation.named("bench");
    Database database = Database.best();
    try (var server = LocalServer.start(home, database, SETTINGS)) {
      System.err.println("Making accounts...");
      var keycloak = new Keycloak(server);
      var crowds = Kind.ALL.stream().map(kind -> new Crowd(keycloak, kind, plan.users())).toList();
      var meter = new CpuMeter(server.jvm(), database.process());
      play("Warming up", plan.warmUpRounds(), crowds, meter);
      Report costs = play("Measuring", plan.rounds(), crowds, meter).report();
      if (profiles.isPresent()) {
        profile(crowds, new FlightRecorder(server.jvm()), profiles.get());
      }
      var json = new LinkedHashMap<>(costs.json());
      json.put("database", database.name());
      return new Report(json, costs.text() + "\n\nDatabase: " + database.name() + ".");
    }
  }

  private CostTable play(String phase, int rounds, List<Crowd> crowds, CpuMeter meter)
      throws IOException {
    var kinds = crowds.stream().map(crowd -> crowd.kind().name()).toList();
    var table = new CostTable(kinds, meter.seesCompiler(), meter.seesDatabase());
    var queue = new ArrayList<>(crowds);
    for (int round = 0; round < rounds; round++) {
      if (round % 10 == 0) {
        System.err.println(phase + ": round " + (round + 1) + " of " + rounds + "...");
      }
      // A turn leaves garbage and background work to the next, so no kind has a fixed neighbour.
      Collections.shuffle(queue, order);
      for (Crowd crowd : queue) {
        Cpu before = meter.read();
        int logins = crowd.takeTurn();
        table.add(crowd.kind().name(), logins, meter.read().minus(before));
      }
    }
    return table;
  }

  /** After the measurement, so that the recorder's own cost is in no figure. */
  private void profile(List<Crowd> crowds, FlightRecorder recorder, Path folder)
      throws IOException {
    for (Crowd crowd : crowds) {
      Path file = folder.resolve(crowd.kind().name() + ".jfr");
      Files.deleteIfExists(file);
      recorder.start();
      int logins = 0;
      for (int round = 0; round < plan.rounds(); round++) {
        logins += crowd.takeTurn();
      }
      recorder.stop(file);
      System.err.println("Recorded " + logins + " log-ins in " + file);
    }
  }
}
