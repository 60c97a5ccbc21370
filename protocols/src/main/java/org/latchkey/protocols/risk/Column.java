package org.latchkey.protocols.risk;

import java.util.BitSet;
import org.latchkey.protocols.risk.Assessment.Inference;

/**
 * One attribute of everybody. A row holds only the number of its spelling, and the spellings that
 * share a key are one value.
 */
final class Column {
  private final String name;
  private final Texts spellings = new Texts();
  private final Texts values = new Texts();
  private final Numbers spellingOfRow = new Numbers();
  private final Numbers valueOfSpelling = new Numbers();
  private final Numbers usesOfSpelling = new Numbers();
  private final Numbers commonestSpellingOfValue = new Numbers();

  Column(String name) {
    this.name = Spelling.ofName(name);
  }

  String name() {
    return name;
  }

  int distinctCells() {
    return spellings.size();
  }

  int distinctCharacters() {
    return Math.max(spellings.length(), values.length());
  }

  void add(String cell) {
    int spelling = spellings.add(cell);
    if (spelling == valueOfSpelling.size()) {
      int value = values.add(Spelling.keyOfValue(cell));
      valueOfSpelling.add(value);
      usesOfSpelling.add(0);
      if (value == commonestSpellingOfValue.size()) {
        commonestSpellingOfValue.add(spelling);
      }
    }
    spellingOfRow.add(spelling);
    countUse(spelling);
  }

  boolean has(String value) {
    return find(value) != Texts.ABSENT;
  }

  void keepRowsWith(String value, BitSet rows) {
    int wanted = find(value);
    // Not BitSet.clear, which looks for the new last row each time.
    var kept = new BitSet();
    rows.stream().filter(row -> valueOf(row) == wanted).forEach(kept::set);
    rows.and(kept);
  }

  /** The commonest value among these rows; of several, the first in the order of its characters. */
  Inference infer(BitSet rows) {
    int[] counts = new int[values.size()];
    rows.stream().forEach(row -> counts[valueOf(row)]++);
    int best = 0;
    for (int value = 1; value < counts.length; value++) {
      boolean tied = counts[value] == counts[best] && counts[value] > 0;
      if (counts[value] > counts[best] || (tied && text(value).compareTo(text(best)) < 0)) {
        best = value;
      }
    }
    return new Inference(name, text(best), (double) counts[best] / rows.cardinality(), prior(best));
  }

  private void countUse(int spelling) {
    int uses = usesOfSpelling.get(spelling) + 1;
    usesOfSpelling.set(spelling, uses);
    int value = valueOfSpelling.get(spelling);
    int commonest = commonestSpellingOfValue.get(value);
    if (commonest != spelling && uses > usesOfSpelling.get(commonest)) {
      commonestSpellingOfValue.set(value, spelling);
    }
  }

  private double prior(int value) {
    int rows = 0;
    for (int spelling = 0; spelling < spellings.size(); spelling++) {
      if (valueOfSpelling.get(spelling) == value) {
        rows += usesOfSpelling.get(spelling);
      }
    }
    return (double) rows / spellingOfRow.size();
  }

  private int find(String value) {
    return values.find(Spelling.keyOfValue(value));
  }

  private int valueOf(int row) {
    return valueOfSpelling.get(spellingOfRow.get(row));
  }

  private String text(int value) {
    return Spelling.ofValue(spellings.get(commonestSpellingOfValue.get(value)));
  }
}
