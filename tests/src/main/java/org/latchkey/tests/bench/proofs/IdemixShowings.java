package org.latchkey.tests.bench.proofs;

import static org.latchkey.tests.bench.proofs.SampleIdemixKey.KEY;
import static org.latchkey.tests.bench.proofs.SampleIdemixKey.KEY_PROOF;
import static org.latchkey.tests.bench.proofs.SampleIdemixKey.NOW;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.Attribute;
import org.latchkey.protocols.idemix.Audience;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.idemix.Holder;
import org.latchkey.protocols.idemix.HolderSecret;
import org.latchkey.protocols.idemix.Issuer;
import org.latchkey.protocols.idemix.IssuerPublicKey;
import org.latchkey.protocols.idemix.Offer;
import org.latchkey.protocols.idemix.PendingIssuance;
import org.latchkey.protocols.idemix.Presentation;
import org.latchkey.protocols.idemix.ProofRequest;
import org.latchkey.protocols.idemix.Query;
import org.latchkey.protocols.idemix.RefusedException;
import org.latchkey.protocols.idemix.Requirement;
import org.latchkey.protocols.idemix.Selection;
import org.latchkey.protocols.idemix.TrustedKey;
import org.latchkey.protocols.idemix.Verdict;
import org.latchkey.protocols.idemix.Verifier;

/**
 * Showings of a credential with 5 attributes, 2 of them disclosed, and their verifier. There are
 * several, so that the tables' entries are not all in the processor's nearest cache.
 */
final class IdemixShowings {
  static final Audience SHOP = new Audience("https://id.example/realms/verifier", "shop");

  private static final String ISSUER = "https://id.example/realms/idc";
  private static final int COUNT = 20;
  private static final Map<String, String> VALUES =
      Map.of(
          "given_name", "Alice",
          "family_name", "Example",
          "nationality", "CY",
          "student", "true",
          "birthdate", "1969-07-20");

  private final Holder holder = new Holder(HolderSecret.generate());
  private final Issuer issuer = new Issuer(ISSUER, KEY);
  private final Verifier verifier;
  private final ProofRequest request;
  private final List<String> presentations;
  private int next;

  IdemixShowings(boolean revocable, boolean pseudonym, UnaryOperator<Query> more)
      throws RefusedException {
    CredentialType type = type(revocable);
    Optional<Accumulator> accumulator =
        revocable ? Optional.of(issuer.newAccumulator(NOW)) : Optional.empty();
    verifier =
        new Verifier(List.of(new TrustedKey(ISSUER, type, key(), accumulator)), Duration.ofDays(1));
    Query query = more.apply(Query.of(ISSUER, type).disclose("nationality").disclose("student"));
    request = verifier.startShowing(List.of(Requirement.anyOf(query)), pseudonym, NOW);
    var ready =
        (Selection.Ready) holder.startShowing(request, List.of(issue(type, accumulator)), NOW);
    presentations =
        Stream.generate(() -> holder.finishShowing(ready, SHOP).toJson()).limit(COUNT).toList();
  }

  private static CredentialType type(boolean revocable) {
    List<Attribute> attributes = new ArrayList<>();
    Stream.of("given_name", "family_name", "nationality", "student")
        .forEach(name -> attributes.add(Attribute.text(name)));
    attributes.add(Attribute.date("birthdate"));
    if (revocable) {
      attributes.add(Attribute.revocation());
    }
    return new CredentialType("identity", attributes, 26);
  }

  private Credential issue(CredentialType type, Optional<Accumulator> accumulator)
      throws RefusedException {
    Offer offer = issuer.startIssuance(type, VALUES, NOW);
    PendingIssuance pending =
        holder.startIssuance(ISSUER, KEY_PROOF.check(key()), type, offer, NOW);
    Verdict verdict =
        issuer.finishIssuance(offer, pending.commitment(), Optional.empty(), accumulator);
    return holder.finishIssuance(pending, ((Verdict.Issued) verdict).signature());
  }

  static IssuerPublicKey key() {
    return KEY.publicKey();
  }

  ProofRequest request() {
    return request;
  }

  String next() {
    next = (next + 1) % COUNT;
    return presentations.get(next);
  }

  /** From the JSON to the verdict. */
  void verifyNext() throws FormatException {
    Presentation presentation = Presentation.fromJson(next());
    if (verifier.finishShowing(request, SHOP, presentation, NOW) instanceof Verdict.Refused no) {
      throw new IllegalStateException("A valid presentation was refused: " + no.detail());
    }
  }
}
