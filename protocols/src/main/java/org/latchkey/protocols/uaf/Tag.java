package org.latchkey.protocols.uaf;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The elements of the assertion scheme UAFV1TLV. */
enum Tag {
  REG_ASSERTION(0x3E01),
  AUTH_ASSERTION(0x3E02),
  KRD(0x3E03),
  SIGNED_DATA(0x3E04),
  ATTESTATION_CERT(0x2E05),
  SIGNATURE(0x2E06),
  ATTESTATION_BASIC_FULL(0x3E07),
  ATTESTATION_BASIC_SURROGATE(0x3E08),
  ATTESTATION_ECDAA(0x3E09),
  KEYID(0x2E09),
  FINAL_CHALLENGE_HASH(0x2E0A),
  AAID(0x2E0B),
  PUB_KEY(0x2E0C),
  COUNTERS(0x2E0D),
  ASSERTION_INFO(0x2E0E),
  AUTHENTICATOR_NONCE(0x2E0F),
  TRANSACTION_CONTENT_HASH(0x2E10),
  CRITICAL_EXTENSION(0x3E11),
  EXTENSION(0x3E12),
  EXTENSION_ID(0x2E13),
  EXTENSION_DATA(0x2E14);

  private static final Map<Integer, Tag> BY_CODE =
      Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Tag::code, tag -> tag));

  private final int code;

  Tag(int code) {
    this.code = code;
  }

  static Optional<Tag> fromCode(int code) {
    return Optional.ofNullable(BY_CODE.get(code));
  }

  /** Whether a receiver that does not know this code must give up. */
  static boolean isCritical(int code) {
    return (code & 0x2000) != 0;
  }

  static String nameOf(int code) {
    return fromCode(code).map(Tag::name).orElseGet(() -> "tag 0x%04X".formatted(code));
  }

  int code() {
    return code;
  }

  boolean mayRepeat() {
    return this == ATTESTATION_CERT || this == CRITICAL_EXTENSION || this == EXTENSION;
  }
}
