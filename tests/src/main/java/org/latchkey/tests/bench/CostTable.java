package org.latchkey.tests.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns what was measured into figures. */
final class CostTable {
  private record Turn(int logins, Cpu cpu) {}

  private record Column(String member, String heading, ToDoubleFunction<String> ofKind) {}

  private final Map<String, List<Turn>> turns = new LinkedHashMap<>();
  private final List<Column> columns = new ArrayList<>();

  CostTable(List<String> kinds, boolean withCompiler, boolean withDatabase) {
    kinds.forEach(kind -> turns.put(kind, new ArrayList<>()));
    columns.add(new Column("cpuMsPerLogin", "CPU ms", kind -> perLogin(kind, Cpu::server)));
    columns.add(new Column("ratioToFloor", "x floor", kind -> ratio(kind, Cpu::server)));
    columns.add(new Column("ratioLowerQuartile", "quartile 1", kind -> quartile(kind, 1)));
    columns.add(new Column("ratioUpperQuartile", "quartile 3", kind -> quartile(kind, 3)));
    if (withCompiler) {
      columns.add(new Column("jitMsPerLogin", "JIT ms", kind -> perLogin(kind, Cpu::compiler)));
      columns.add(
          new Column(
              "ratioWithoutJit",
              "x floor, no JIT",
              kind -> ratio(kind, cpu -> cpu.server() - cpu.compiler())));
    }
    if (withDatabase) {
      columns.add(
          new Column("databaseMsPerLogin", "database ms", kind -> perLogin(kind, Cpu::database)));
    }
  }

  void add(String kind, int logins, Cpu cpu) {
    turnsOf(kind).add(new Turn(logins, cpu));
  }

  Benchmark.Report report() {
    var json = new LinkedHashMap<String, Object>();
    json.put("logins", byKind(this::logins, Math::round));
    columns.forEach(
        column ->
            json.put(column.member(), byKind(column.ofKind(), n -> Math.round(n * 100) / 100.0)));
    return new Benchmark.Report(json, text());
  }

  private Map<String, Number> byKind(
      ToDoubleFunction<String> figure, DoubleFunction<Number> rounding) {
    var figures = new LinkedHashMap<String, Number>();
    turns.keySet().forEach(kind -> figures.put(kind, rounding.apply(figure.applyAsDouble(kind))));
    return figures;
  }

  private String text() {
    var lines = new StringJoiner("\n").add("Server CPU per complete log-in").add("");
    var headings = new StringBuilder("%-16s%8s".formatted("kind", "log-ins"));
    columns.forEach(column -> headings.append("   ").append(column.heading()));
    lines.add(headings);
    for (String kind : turns.keySet()) {
      var line = new StringBuilder(String.format(Locale.ROOT, "%-16s%8d", kind, logins(kind)));
      for (Column column : columns) {
        String format = "%" + (column.heading().length() + 3) + ".2f";
        line.append(String.format(Locale.ROOT, format, column.ofKind().applyAsDouble(kind)));
      }
      lines.add(line);
    }
    return lines.toString();
  }

  private int logins(String kind) {
    return turnsOf(kind).stream().mapToInt(Turn::logins).sum();
  }

  private double perLogin(String kind, ToLongFunction<Cpu> part) {
    return (double) turnsOf(kind).stream().map(Turn::cpu).mapToLong(part).sum() / logins(kind);
  }

  private double ratio(String kind, ToLongFunction<Cpu> part) {
    return perLogin(kind, part) / perLogin(Kind.FLOOR.name(), part);
  }

  /** Of the ratios to the floor that the single rounds gave. */
  private double quartile(String kind, int which) {
    double[] own = byRound(kind).toArray();
    double[] floor = byRound(Kind.FLOOR.name()).toArray();
    double[] ratios =
        IntStream.range(0, own.length).mapToDouble(i -> own[i] / floor[i]).sorted().toArray();
    return ratios[Math.round((ratios.length - 1) * which / 4f)];
  }

  private DoubleStream byRound(String kind) {
    return turnsOf(kind).stream().mapToDouble(turn -> (double) turn.cpu().server() / turn.logins());
  }

  private List<Turn> turnsOf(String kind) {
    return Objects.requireNonNull(turns.get(kind), kind);
  }
}
