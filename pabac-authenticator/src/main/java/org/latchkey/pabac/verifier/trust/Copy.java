package org.latchkey.pabac.verifier.trust;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.IssuerPublicKey;
import org.latchkey.protocols.idemix.TrustedKey;
import org.latchkey.protocols.uprove.IssuerParameters;
import org.latchkey.protocols.uprove.Verifier;

/**
 * An issuer's catalogue as last fetched, with the tables that make its keys fast.
 *
 * @param document as it was published
 * @param uProve a verifier for each key, by its JWK
 */
public record Copy(
    String document,
    Catalogue catalogue,
    List<TrustedKey> idemix,
    Map<String, Verifier> uProve,
    Instant fetched) {

  /** Past this, a key may have been withdrawn unnoticed. Revocations go stale much sooner. */
  private static final Duration USEFUL_LIFE = Duration.ofDays(1);

  /** Reads what the URL gave, and keeps the tables of every key that the last copy had. */
  public static Copy read(String url, String document, @Nullable Copy last, Instant now)
      throws FormatException {
    if (last != null && last.document.equals(document)) {
      return new Copy(last.document, last.catalogue, last.idemix, last.uProve, now);
    }
    Map<Bytes, Catalogue.IdemixKey> known = new HashMap<>();
    if (last != null) {
      idemixKeys(last.catalogue).forEach(key -> known.put(key.key().fingerprint(), key));
    }
    Catalogue catalogue = Catalogue.parse(document, key -> keptOr(key, known));
    if (!catalogue.issuer().equals(url)) {
      throw new FormatException("The catalogue is that of another URL");
    }
    if (idemixKeys(catalogue).anyMatch(key -> forgetsRevocations(key, known))) {
      throw new FormatException("The catalogue lacks revocations that it had before");
    }
    Map<String, Verifier> uProve = new HashMap<>();
    for (Catalogue.Entry type : catalogue.types()) {
      for (IssuerParameters key : type.uProve()) {
        Verifier kept = last == null ? null : last.uProve.get(key.toJwk());
        uProve.put(key.toJwk(), kept == null ? new Verifier(key) : kept);
      }
    }
    List<TrustedKey> idemix =
        idemixKeys(catalogue)
            .map(key -> new TrustedKey(url, key.type(), key.key(), key.accumulator()))
            .toList();
    return new Copy(document, catalogue, idemix, Map.copyOf(uProve), now);
  }

  /** The verifier for the U-Prove key with this id. */
  public Optional<Verifier> uProveKey(String type, Bytes keyId) {
    return catalogue.type(type).stream()
        .flatMap(entry -> entry.uProve().stream())
        .filter(key -> key.keyId().equals(keyId))
        .findFirst()
        .map(key -> uProve.get(key.toJwk()));
  }

  boolean isUsableAt(Instant now) {
    return now.isBefore(fetched.plus(USEFUL_LIFE));
  }

  private static IssuerPublicKey keptOr(
      IssuerPublicKey key, Map<Bytes, Catalogue.IdemixKey> known) {
    Catalogue.IdemixKey kept = known.get(key.fingerprint());
    return kept == null ? key : kept.key();
  }

  private static boolean forgetsRevocations(
      Catalogue.IdemixKey key, Map<Bytes, Catalogue.IdemixKey> known) {
    return Optional.ofNullable(known.get(key.key().fingerprint()))
        .flatMap(Catalogue.IdemixKey::accumulator)
        .filter(before -> key.accumulator().filter(now -> now.continues(before)).isEmpty())
        .isPresent();
  }

  private static Stream<Catalogue.IdemixKey> idemixKeys(Catalogue catalogue) {
    return catalogue.types().stream().flatMap(type -> type.idemix().stream());
  }
}
