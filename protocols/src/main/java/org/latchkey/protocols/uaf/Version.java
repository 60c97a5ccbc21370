package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** The protocol versions, oldest first. The signed bytes are the same in all of them. */
public enum Version {
  V1_0(0),
  V1_1(1),
  V1_2(2);

  private final int minor;

  Version(int minor) {
    this.minor = minor;
  }

  /** Empty for a well-formed version that is none of these. */
  static Optional<Version> read(Json upv) throws FormatException {
    int major = upv.get("major").unsigned16();
    int minor = upv.get("minor").unsigned16();
    return Arrays.stream(values())
        .filter(version -> major == 1 && version.minor == minor)
        .findAny();
  }

  static List<Version> newestFirst(Collection<Version> versions) {
    return versions.stream().sorted(Comparator.reverseOrder()).toList();
  }

  ObjectNode toJson() {
    return Json.newObject().put("major", 1).put("minor", minor);
  }

  @Override
  public String toString() {
    return "1." + minor;
  }
}
