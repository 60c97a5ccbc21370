package org.latchkey.sandbox.http;

/** A request that is not carried out. The endpoint's {@link Dialect} gives it its shape. */
public final class Refusal extends Exception {
  static final String INVALID = "invalid_request";

  private static final long serialVersionUID = 1L;

  public final int status;
  public final String code;
  public final String description;

  public Refusal(int status, String code, String description) {
    super(description, null, false, false);
    this.status = status;
    this.code = code;
    this.description = description;
  }

  /** One with the status 400. */
  public Refusal(String code, String description) {
    this(400, code, description);
  }

  public static Refusal invalid(String description) {
    return new Refusal(INVALID, description);
  }

  public static Refusal noSuchAddress() {
    return new Refusal(404, "not_found", "The sandbox has no such address.");
  }

  /** Refuses the request as invalid unless the condition holds. */
  public static void require(boolean condition, String otherwise) throws Refusal {
    if (!condition) {
      throw invalid(otherwise);
    }
  }
}
