package org.latchkey.protocols.uaf;

import java.util.Arrays;
import java.util.Optional;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** What a message asks for. A transaction confirmation is an authentication. */
public enum Operation {
  REGISTRATION("Reg"),
  AUTHENTICATION("Auth"),
  DEREGISTRATION("Dereg");

  private final String wireName;

  Operation(String wireName) {
    this.wireName = wireName;
  }

  /** The operation that an {@code op} member names. */
  public static Optional<Operation> fromWireName(String op) {
    return Arrays.stream(values()).filter(operation -> operation.wireName.equals(op)).findAny();
  }

  static Operation read(Json op) throws FormatException {
    return fromWireName(op.string()).orElseThrow(() -> op.error("must be Reg, Auth or Dereg"));
  }

  /** The value of an {@code op} member. */
  public String wireName() {
    return wireName;
  }
}
