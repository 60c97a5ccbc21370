package org.latchkey.wallet;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Attribute;
import org.latchkey.protocols.idemix.Query;

/** What a request says of attributes, as people say it. */
final class Statements {
  private Statements() {}

  static List<String> ofDisclosure(Set<String> disclosed, Map<String, Set<String>> allowed) {
    return disclosed.stream()
        .sorted()
        .map(
            name ->
                Optional.ofNullable(allowed.get(name))
                    .map(values -> name + " is " + String.join(" or ", new TreeSet<>(values)))
                    .orElse(name))
        .toList();
  }

  static List<String> ofBounds(Query query, LocalDate today) {
    return query.bounds().stream()
        .map(bound -> of(bound, query.type().attributes(), today))
        .toList();
  }

  private static String of(Query.Bound bound, List<Attribute> attributes, LocalDate today) {
    boolean upper = bound.relation() == Query.Relation.AT_MOST;
    if (!attributes.contains(Attribute.date(bound.attribute()))) {
      return bound.attribute() + (upper ? " is at most " : " is at least ") + bound.value();
    }
    String when = (upper ? "on or before " : "on or after ") + bound.value();
    if (!bound.attribute().equals(Catalogue.BIRTHDATE)) {
      return bound.attribute() + " is " + when;
    }
    LocalDate date = LocalDate.parse(bound.value());
    String age = (upper ? ", so at least " : ", so at most ") + date.until(today).getYears();
    return "born " + when + (date.isAfter(today) ? "" : age);
  }
}
