package org.latchkey.protocols.behaviour;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** A batch of behaviour records, each sound in itself. Immutable. */
public final class Records {
  /** The most text in a batch, as UTF-8. */
  public static final int MAX_BYTES = 2 * 1024 * 1024;

  /** The most records in a batch. */
  public static final int MAX_RECORDS = 2000;

  private final List<Observation> records;

  Records(List<Observation> records) {
    this.records = List.copyOf(records);
  }

  /** Reads JSON Lines. Blank lines are skipped, and members that the format lacks are ignored. */
  public static Records parse(String jsonLines) throws BadRecord {
    if (jsonLines.length() > MAX_BYTES || jsonLines.getBytes(UTF_8).length > MAX_BYTES) {
      throw new BadRecord("The records are oversized: the limit is " + MAX_BYTES + " bytes.");
    }
    String text = jsonLines.startsWith("\uFEFF") ? jsonLines.substring(1) : jsonLines;
    long count = text.lines().filter(line -> !line.isBlank()).count();
    if (count == 0) {
      throw new BadRecord("There are no records: the text is empty.");
    }
    if (count > MAX_RECORDS) {
      throw new BadRecord("There are too many records: the limit is " + MAX_RECORDS + ".");
    }
    List<Observation> records = new ArrayList<>();
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      if (!line.isBlank()) {
        String place = "The record on line " + number;
        try {
          records.add(RecordReader.read(place, Json.parseLine(place, line)));
        } catch (FormatException e) {
          throw new BadRecord(e.problem() + ".");
        }
      }
    }
    return new Records(records);
  }

  /** How many records are of that trait. */
  public int count(Trait trait) {
    return of(trait).size();
  }

  public Set<Trait> traits() {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    records.forEach(record -> traits.add(record.trait()));
    return Collections.unmodifiableSet(traits);
  }

  /** Those of the given traits, which may be none. They keep their line numbers. */
  public Records only(Set<Trait> traits) {
    return new Records(records.stream().filter(record -> traits.contains(record.trait())).toList());
  }

  List<Observation> all() {
    return records;
  }

  List<Observation> of(Trait trait) {
    return records.stream().filter(record -> record.trait() == trait).toList();
  }
}
