package org.latchkey.wallet;

import java.util.stream.Stream;

/** A kind of anonymous credential. The wallet prefers them in this order. */
public enum Stack {
  /** One credential, shown any number of times. It proves bounds unseen, and can be revoked. */
  IDEMIX("idemix", "Idemix", "idemix"),
  /** Short-lived tokens, each shown once. */
  U_PROVE("u-prove", "U-Prove", "uProve");

  private final String id;
  private final String title;

  /** Its member in a message. */
  final String member;

  Stack(String id, String title, String member) {
    this.id = id;
    this.title = title;
    this.member = member;
  }

  /**
   * The stack with this {@link #id}, in any letter case.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Stack of(String id) {
    return Stream.of(values())
        .filter(stack -> stack.id.equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("A stack is idemix or u-prove."));
  }

  /** {@code idemix} or {@code u-prove}. */
  public String id() {
    return id;
  }

  /** Its name for people. */
  public String title() {
    return title;
  }
}
