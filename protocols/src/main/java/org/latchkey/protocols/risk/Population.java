package org.latchkey.protocols.risk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.latchkey.protocols.risk.Assessment.Inference;
import org.latchkey.protocols.risk.Assessment.UnseenValue;

/** A table of people, one to a row. It never changes, so threads may share it. */
public final class Population {
  private static final Comparator<Inference> GREATEST_RISE_FIRST =
      Comparator.comparingDouble((Inference guess) -> guess.prior() - guess.probability())
          .thenComparing(Inference::attribute);

  private final List<Column> columns;
  private final int size;

  Population(List<Column> columns, int size) {
    this.columns = List.copyOf(columns);
    this.size = size;
  }

  /** The columns' names in the table's order, in lower case and with underscores for blanks. */
  public List<String> attributes() {
    return columns.stream().map(Column::name).toList();
  }

  /** The one of {@link #attributes} that a name means, however it is spelled. */
  public Optional<String> attribute(String name) {
    return column(name).map(Column::name);
  }

  /**
   * Counts the people who have all of these values, in time linear in the table's size.
   *
   * @param disclosed values by attribute
   * @throws IllegalArgumentException if the table lacks one of the attributes
   */
  public Assessment assess(Map<String, String> disclosed) {
    BitSet matches = everybody();
    Set<Column> hidden = new LinkedHashSet<>(columns);
    List<UnseenValue> unseen = new ArrayList<>();
    disclosed.forEach(
        (name, value) -> {
          Column column =
              column(name).orElseThrow(() -> new IllegalArgumentException("No attribute " + name));
          hidden.remove(column);
          column.keepRowsWith(value, matches);
          if (!column.has(value)) {
            unseen.add(new UnseenValue(column.name(), column.infer(everybody()).value()));
          }
        });
    BitSet evidence = matches.isEmpty() ? everybody() : matches;
    List<Inference> inferences =
        hidden.stream().map(column -> column.infer(evidence)).sorted(GREATEST_RISE_FIRST).toList();
    return new Assessment(size, matches.cardinality(), inferences, unseen);
  }

  private Optional<Column> column(String name) {
    String key = Spelling.keyOfName(name);
    return columns.stream().filter(c -> Spelling.keyOfName(c.name()).equals(key)).findFirst();
  }

  private BitSet everybody() {
    var rows = new BitSet(size);
    rows.set(0, size);
    return rows;
  }
}
