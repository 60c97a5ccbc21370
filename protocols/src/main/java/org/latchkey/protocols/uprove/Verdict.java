package org.latchkey.protocols.uprove;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.latchkey.protocols.Bytes;

/**
 * What a verifier makes of a presentation. What was proved is reachable only through acceptance.
 */
public sealed interface Verdict {
  /**
   * A valid proof. The caller must still record {@code tokenId} as spent, atomically, and refuse it
   * if it already was.
   *
   * @param tokenId the same in every showing of the token, and unknown to the issuer
   * @param expiry the last instant at which the token is accepted, and so how long to remember it;
   *     {@link Instant#MAX} under a foreign key whose tokens never expire
   * @param attributes the disclosed values by name, in the key's order
   * @param pseudonym 32 bytes if one was asked for: the same for one device key and one audience
   */
  record Accepted(
      Bytes tokenId, Instant expiry, Map<String, Bytes> attributes, Optional<Bytes> pseudonym)
      implements Verdict {
    public Accepted {
      attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
    }

    /** A disclosed attribute as text; empty if it was not disclosed, or is not UTF-8. */
    public Optional<String> text(String name) {
      return Optional.ofNullable(attributes.get(name)).flatMap(Wire::text);
    }
  }

  /**
   * A presentation that failed a check.
   *
   * @param detail the exact cause, for a log; it holds no free text from the presentation
   */
  record Refused(Refusal reason, String detail) implements Verdict {}
}
