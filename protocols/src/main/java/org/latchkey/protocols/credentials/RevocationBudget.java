package org.latchkey.protocols.credentials;

import java.util.List;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.credentials.Catalogue.Entry;
import org.latchkey.protocols.credentials.Catalogue.IdemixKey;
import org.latchkey.protocols.idemix.Accumulator;

/** Shares the room that a catalogue's keys leave among its accumulators. */
final class RevocationBudget {
  /** At most 25 bytes in base64, two escaped quotes and a comma. */
  private static final int BYTES_OF_EVENT = 36 + 4 + 1;

  private RevocationBudget() {}

  static Catalogue fit(Catalogue whole) {
    List<Integer> wishes =
        whole.types().stream()
            .flatMap(entry -> entry.idemix().stream())
            .flatMap(key -> key.accumulator().stream())
            .map(accumulator -> accumulator.remembered() - Accumulator.RECENT)
            .filter(beyondRecent -> beyondRecent > 0)
            .sorted()
            .toList();
    if (wishes.isEmpty()) {
      return whole;
    }
    int least = Bytes.utf8(withLatest(whole, Accumulator.RECENT).toJson()).length();
    int room = Math.max(0, Catalogue.MAX_BYTES - least) / BYTES_OF_EVENT;
    // What a short accumulator leaves of its share goes to the longer ones.
    for (int served = 0; served < wishes.size(); served++) {
      int share = room / (wishes.size() - served);
      if (wishes.get(served) > share) {
        return withLatest(whole, Accumulator.RECENT + share);
      }
      room -= wishes.get(served);
    }
    return whole;
  }

  private static Catalogue withLatest(Catalogue whole, int count) {
    List<Entry> types = whole.types().stream().map(entry -> withLatest(entry, count)).toList();
    return new Catalogue(whole.issuer(), whole.name(), types);
  }

  private static Entry withLatest(Entry entry, int count) {
    List<IdemixKey> keys = entry.idemix().stream().map(key -> withLatest(key, count)).toList();
    return new Entry(entry.id(), entry.name(), keys, entry.uProve());
  }

  private static IdemixKey withLatest(IdemixKey key, int count) {
    return new IdemixKey(
        key.type(), key.key(), key.accumulator().map(whole -> whole.withLatest(count)));
  }
}
