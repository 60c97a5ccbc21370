package org.latchkey.protocols.uaf;

import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;
import org.latchkey.protocols.uaf.KeyDescription.Authorization;

/**
 * The UAF 1.1 extension by which Android's key store vouches for a key that attested itself.
 * Google's list of revoked attestation keys is not consulted, as this library does no I/O.
 */
final class AndroidKeyAttestation {
  static final String ID = "fido.uaf.android.key_attestation";
  static final Extension REQUEST = new Extension(ID, "", false);

  /** The request's own echo, "the platform cannot" and "not available now". */
  private static final Set<String> NO_CHAIN = Set.of("", "p", "a");

  private static final int MAX_CHAIN = 8;
  private static final long GENERATED = 0;
  private static final long SIGN = 2;
  private static final long SHA_256 = 4;
  private static final long PASSWORD_OR_BIOMETRIC = 1 | 2;

  private AndroidKeyAttestation() {}

  /** The certificates, leaf first, if the extension is there and has any. */
  static Optional<List<X509Certificate>> chainIn(List<Extension> extensions)
      throws FormatException {
    for (Extension extension : extensions) {
      if (extension.id().equals(ID) && !NO_CHAIN.contains(extension.data())) {
        Json chain = Json.parseEmbedded(ID, extension.data());
        if (chain.list(each -> each).size() > MAX_CHAIN) {
          throw chain.error("has more than " + MAX_CHAIN + " certificates");
        }
        return Optional.of(chain.nonEmptyList(Certificates::read));
      }
    }
    return Optional.empty();
  }

  /** The protection that the chain proves, and never more than the model's metadata claims. */
  static Protection verify(
      List<X509Certificate> chain,
      RegistrationAssertion assertion,
      SignatureAlgorithm algorithm,
      MetadataStatement model,
      Instant now)
      throws CheckFailed, FormatException {
    X509Certificate root = trustedRoot(chain, model.androidRoots(), now);
    X509Certificate leaf = chain.get(0);
    require(
        VerificationKey.of(algorithm, leaf).equals(assertion.key(algorithm)), "is for another key");
    KeyDescription key = KeyDescription.of(leaf);
    require(
        key.challenge().equals(assertion.signed().finalChallengeHash()), "is for another request");
    Protection protection =
        isPublishedRoot(root)
            ? Protection.SOFTWARE
            : Collections.min(List.of(key.protection(), model.capabilities().claimedProtection()));
    Map<Authorization, Set<Long>> anywhere = key.enforcedAnywhere();
    Map<Authorization, Set<Long>> relied =
        protection == Protection.SOFTWARE ? anywhere : key.hardwareEnforced();
    checkKeyIsFitForUaf(relied, algorithm);
    require(!anywhere.containsKey(Authorization.ALL_APPLICATIONS), "is of a key open to all apps");
    if (model.verifiesUser()) {
      checkEachUseNeedsTheUser(relied, anywhere);
    }
    return protection;
  }

  /** Walks the chain itself, because real phones' chains break RFC 5280 in flags and dates. */
  static X509Certificate trustedRoot(
      List<X509Certificate> chain, List<X509Certificate> roots, Instant now) throws CheckFailed {
    for (int i = 0; i < chain.size(); i++) {
      X509Certificate certificate = chain.get(i);
      // An app can make its attested key sign anything, a forged certificate included.
      require(
          i == 0 || certificate.getExtensionValue(KeyDescription.OID) == null,
          "was issued by an app's key");
      // The phone dates the leaf itself, and cannot renew what its factory gave it.
      require(
          i == 0 || isFromFactory(certificate) || isValidAt(certificate, now),
          "has a certificate that is not valid at this time");
      for (X509Certificate root : roots) {
        if (isIssuedBy(certificate, root)) {
          return root;
        }
      }
      if (i + 1 < chain.size()) {
        require(isIssuedBy(certificate, chain.get(i + 1)), "has a broken chain");
      }
    }
    throw failure("does not lead to a root in the model's metadata");
  }

  private static boolean isIssuedBy(X509Certificate certificate, X509Certificate issuer) {
    try {
      if (!certificate.getIssuerX500Principal().equals(issuer.getSubjectX500Principal())) {
        return false;
      }
      certificate.verify(issuer.getPublicKey());
      return true;
    } catch (GeneralSecurityException | RuntimeException e) {
      return false;
    }
  }

  private static boolean isValidAt(X509Certificate certificate, Instant now) {
    try {
      certificate.checkValidity(Date.from(now));
      return true;
    } catch (CertificateException e) {
      return false;
    }
  }

  // Factory keys are named by a serial number; remotely provisioned ones, which are renewed, not.
  private static boolean isFromFactory(X509Certificate certificate) {
    try {
      byte[] subject = certificate.getSubjectX500Principal().getEncoded();
      return X500Name.getInstance(subject).getRDNs(BCStyle.SERIALNUMBER).length > 0;
    } catch (RuntimeException e) {
      return false;
    }
  }

  /**
   * Whether this is one of Android's software roots. Vendors list them, but their private keys are
   * in Android's source code, so a chain beneath them can claim anything.
   */
  static boolean isPublishedRoot(X509Certificate root) {
    return root.getSubjectX500Principal()
        .getName(X500Principal.CANONICAL)
        .contains("ou=android,o=google\\, inc.");
  }

  private static void checkKeyIsFitForUaf(
      Map<Authorization, Set<Long>> key, SignatureAlgorithm algorithm) throws CheckFailed {
    long size = algorithm.isEcdsa() ? 256 : RsaKey.BITS;
    require(has(key, Authorization.ORIGIN, GENERATED), "is of a key that was made elsewhere");
    require(has(key, Authorization.PURPOSE, SIGN), "is of a key that is not for signing");
    require(has(key, Authorization.KEY_SIZE, size), "is of a key of another size");
    require(has(key, Authorization.DIGEST, SHA_256), "is of a key that is not for SHA-256");
  }

  private static void checkEachUseNeedsTheUser(
      Map<Authorization, Set<Long>> relied, Map<Authorization, Set<Long>> anywhere)
      throws CheckFailed {
    long methods = Registry.union(relied.getOrDefault(Authorization.USER_AUTH_TYPE, Set.of()));
    require(
        !anywhere.containsKey(Authorization.NO_AUTH_REQUIRED)
            && (methods & PASSWORD_OR_BIOMETRIC) != 0,
        "is of a key that signs without the user");
    require(
        !anywhere.containsKey(Authorization.AUTH_TIMEOUT)
            || has(anywhere, Authorization.AUTH_TIMEOUT, 0),
        "is of a key that stays unlocked");
  }

  private static boolean has(Map<Authorization, Set<Long>> key, Authorization name, long value) {
    return key.getOrDefault(name, Set.of()).contains(value);
  }

  private static void require(boolean holds, String problem) throws CheckFailed {
    if (!holds) {
      throw failure(problem);
    }
  }

  private static CheckFailed failure(String problem) {
    return new CheckFailed(Refusal.BAD_ATTESTATION, "Android's key attestation " + problem);
  }
}
