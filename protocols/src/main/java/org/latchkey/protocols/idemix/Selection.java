package org.latchkey.protocols.idemix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a wallet's credentials stand to a request. Nothing has been revealed yet. */
public sealed interface Selection {
  /**
   * A requirement that no credential meets. Its queries say which would, and who issues them.
   *
   * @param reason {@link Refusal#MISSING_CREDENTIAL}, or what is wrong with the nearest credential.
   *     After {@link Refusal#MISSING_UPDATES}, update that one and try again. That reason, {@link
   *     Refusal#STALE_ACCUMULATOR} and {@link Refusal#WRONG_ACCUMULATOR} are given for an optional
   *     requirement too.
   */
  record Unmet(Requirement requirement, Refusal reason, Optional<Credential> nearest)
      implements Selection {}

  /** What would be shown, for the user to approve. */
  final class Ready implements Selection {
    private final ProofRequest request;
    private final List<Part> parts;

    Ready(ProofRequest request, List<Part> parts) {
      this.request = request;
      this.parts = List.copyOf(parts);
    }

    /** One for each credential that would be shown. */
    public List<Part> parts() {
      return parts;
    }

    /** The same, for a user who gives no more than is required. */
    public Ready withoutOptional() {
      return new Ready(
          request,
          parts.stream()
              .filter(part -> !request.requirements().get(part.requirement).optional())
              .toList());
    }

    ProofRequest request() {
      return request;
    }

    List<Integer> choices() {
      List<Integer> choices =
          new ArrayList<>(Collections.nCopies(request.requirements().size(), Presentation.NONE));
      parts.forEach(part -> choices.set(part.requirement, part.choice));
      return choices;
    }
  }

  /**
   * One credential's part in a showing. The verifier learns its issuer, key, type and week of
   * issuance, the disclosed values, and that the query's bounds hold. It also learns which
   * alternative this is, and so that the holder meets none of the earlier ones: after "born before
   * that day" and "born after it", a query that asks nothing gives the birthdate away. Show the
   * user those too.
   */
  final class Part {
    private final int requirement;
    private final int choice;
    private final Query query;
    private final Credential credential;
    private final Prover prover;

    Part(int requirement, int choice, Query query, Credential credential, Prover prover) {
      this.requirement = requirement;
      this.choice = choice;
      this.query = query;
      this.credential = credential;
      this.prover = prover;
    }

    public Query query() {
      return query;
    }

    /** Updated with the request's revocations. Store it in place of the one with its id. */
    public Credential credential() {
      return credential;
    }

    /** By attribute name. One that the query discloses and this lacks is revealed to be absent. */
    public Map<String, String> disclosed() {
      Map<String, String> values = new LinkedHashMap<>(credential.values());
      values.keySet().retainAll(query.disclosed());
      return Collections.unmodifiableMap(values);
    }

    Prover prover() {
      return prover;
    }
  }
}
