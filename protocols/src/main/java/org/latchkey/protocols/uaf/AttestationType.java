package org.latchkey.protocols.uaf;

import java.util.Arrays;
import java.util.Optional;

/** Who signed a registration. */
public enum AttestationType {
  /** A key that the model's vendor certified. */
  BASIC_FULL(0x3E07),
  /** The new key itself, which proves possession of it and nothing about the model. */
  BASIC_SURROGATE(0x3E08);

  private final int code;

  AttestationType(int code) {
    this.code = code;
  }

  /** The type with that number in FIDO's registry, if it is supported. */
  public static Optional<AttestationType> fromCode(int code) {
    return Arrays.stream(values()).filter(type -> type.code == code).findAny();
  }

  /** The number in FIDO's registry. */
  public int code() {
    return code;
  }
}
