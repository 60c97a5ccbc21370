package org.latchkey.wallet;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One way to answer a showing, and all that it would reveal. The wallet works this out from the
 * cryptographic request, never from the verifier's words. Nothing has been revealed yet.
 */
public final class Disclosure {
  /**
   * One credential's share. The verifier also learns its issuer, type and key, and its expiry,
   * which is that of all that were issued in the same week (Idemix) or on the same day (U-Prove).
   *
   * @param values those that are revealed, by attribute name
   * @param statements what is proved of values that stay hidden, such as "born on or before
   *     2008-03-01, so at least 18"
   * @param passedOver what the verifier asked for in preference, and so learns that this wallet did
   *     not show
   */
  public record Part(
      HeldCredential credential,
      Map<String, String> values,
      List<String> statements,
      List<String> passedOver) {
    public Part {
      values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
      statements = List.copyOf(statements);
      passedOver = List.copyOf(passedOver);
    }

    @Override
    public String toString() {
      return credential + " " + values.keySet();
    }
  }

  private final Opened request;
  private final List<Part> parts;
  private final boolean recognisable;
  private final Supplier<String> prover;

  Disclosure(Opened request, List<Part> parts, boolean recognisable, Supplier<String> prover) {
    this.request = request;
    this.parts = List.copyOf(parts);
    this.recognisable = recognisable;
    this.prover = prover;
  }

  public Stack stack() {
    return parts.get(0).credential().stack();
  }

  /** At least one. Several are proved to belong to one person. */
  public List<Part> parts() {
    return parts;
  }

  /** The accounts that its credentials came from. */
  public List<Account> accounts() {
    return parts.stream().map(part -> part.credential().account()).distinct().toList();
  }

  /** Whether it holds a pseudonym, by which the verifier knows the user again at this client id. */
  public boolean isRecognisable() {
    return recognisable;
  }

  /** Makes the proof, and saves what that changes. The wallet is locked. */
  String prove(Opened asked) {
    if (!request.equals(asked)) {
      throw new IllegalArgumentException("This disclosure answers another request.");
    }
    return prover.get();
  }

  @Override
  public String toString() {
    return parts.toString();
  }
}
