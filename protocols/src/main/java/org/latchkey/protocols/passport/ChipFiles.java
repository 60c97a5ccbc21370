package org.latchkey.protocols.passport;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.latchkey.protocols.Bytes;

/**
 * Files as a reader got them from the chip: whole, with their outer tags, and not yet trusted.
 *
 * @param securityObject EF.SOD
 * @param dataGroups by number, from 1 to 16
 */
public record ChipFiles(Bytes securityObject, Map<Integer, Bytes> dataGroups) {
  /** No file may be larger. It leaves room for a face image. */
  public static final int MAX_FILE_BYTES = 256 * 1024;

  private static final int LAST_GROUP = 16;

  public ChipFiles {
    dataGroups = Map.copyOf(dataGroups);
  }

  void checkLimits() throws CheckFailed {
    requireSmall("EF.SOD", securityObject);
    for (var group : new TreeMap<>(dataGroups).entrySet()) {
      requireGroupNumber(group.getKey());
      requireSmall("DG" + group.getKey(), group.getValue());
    }
  }

  static void requireGroupNumber(int number) throws CheckFailed {
    if (number < 1 || number > LAST_GROUP) {
      throw Refusal.MALFORMED.because("Data groups are numbered from 1 to 16, not " + number);
    }
  }

  private static void requireSmall(String name, Bytes file) throws CheckFailed {
    if (file.length() > MAX_FILE_BYTES) {
      throw Refusal.TOO_LARGE.because(name + " has over " + MAX_FILE_BYTES + " bytes");
    }
  }

  Optional<Bytes> group(int number) {
    return Optional.ofNullable(dataGroups.get(number));
  }

  Bytes requiredGroup(int number) throws CheckFailed {
    return group(number)
        .orElseThrow(() -> Refusal.MISSING_DATA_GROUP.because("DG" + number + " is missing"));
  }
}
