package org.latchkey.protocols.uaf;

import java.util.Arrays;
import java.util.Optional;

/** The ways in which an authenticator writes a public key. */
public enum KeyEncoding {
  ECC_X962_RAW(0x100),
  ECC_X962_DER(0x101),
  RSA_2048_RAW(0x102),
  RSA_2048_DER(0x103);

  private final int code;

  KeyEncoding(int code) {
    this.code = code;
  }

  /** The encoding with that number in FIDO's registry, if it is supported. */
  public static Optional<KeyEncoding> fromCode(int code) {
    return Arrays.stream(values()).filter(encoding -> encoding.code == code).findAny();
  }

  /** The number in FIDO's registry. */
  public int code() {
    return code;
  }
}
