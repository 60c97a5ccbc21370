package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/**
 * A UAF client and authenticator in one, around keys that the caller keeps. The caller checks the
 * request's appID, verifies the user, shows the transaction and stores the counter.
 */
public final class UafClient {
  private static final int AUTHENTICATOR_VERSION = 1;
  private static final int NONCE_LENGTH = 32;
  private static final long MAX_COUNTER = 0xFFFF_FFFFL;

  private record Model(Aaid aaid, SignatureAlgorithm algorithm, KeyEncoding keyEncoding) {}

  private record Attester(List<X509Certificate> chain, Signer key) {}

  private final String facetId;
  private final Model model;
  private final Optional<Attester> attester;

  /** A client of the model {@link Metadata#WALLET_AAID}, with surrogate attestation. */
  public UafClient(String facetId) {
    this(
        facetId,
        new Model(
            Metadata.WALLET_AAID,
            SignatureAlgorithm.SECP256R1_ECDSA_SHA256_RAW,
            KeyEncoding.ECC_X962_RAW),
        Optional.empty());
  }

  private UafClient(String facetId, Model model, Optional<Attester> attester) {
    Limits.requireLength("A facetID", facetId, 1, Header.MAX_APP_ID);
    this.facetId = facetId;
    this.model = model;
    this.attester = attester;
  }

  /** This client as another model. Towards a policy it keeps the wallet's other properties. */
  public UafClient withModel(Aaid aaid, SignatureAlgorithm algorithm, KeyEncoding keyEncoding) {
    if (!algorithm.fits(keyEncoding)) {
      throw new IllegalArgumentException(algorithm + " has no keys in " + keyEncoding);
    }
    return new UafClient(facetId, new Model(aaid, algorithm, keyEncoding), attester);
  }

  /** This client with full attestation, by a key of the model's algorithm; the leaf comes first. */
  public UafClient withFullAttestation(List<X509Certificate> chain, Signer attestationKey) {
    if (chain.isEmpty()) {
      throw new IllegalArgumentException("A full attestation needs a certificate");
    }
    return new UafClient(
        facetId, model, Optional.of(new Attester(List.copyOf(chain), attestationKey)));
  }

  public Aaid aaid() {
    return model.aaid();
  }

  /** Whether the policy accepts this model, given the keys that it holds under the appID. */
  public boolean canRegister(RegistrationRequest request, Collection<Bytes> heldKeyIds) {
    return meetsAlone(request.policy(), heldKeyIds);
  }

  /** Whether the policy accepts this key, and any transaction has a text form. */
  public boolean canAuthenticate(AuthenticationRequest request, Bytes keyId) {
    return canShow(request) && meetsAlone(request.policy(), List.of(keyId));
  }

  private static boolean canShow(AuthenticationRequest request) {
    return request.transaction().isEmpty() || request.textForm().isPresent();
  }

  private boolean meetsAlone(Policy policy, Collection<Bytes> keyIds) {
    Capabilities wallet =
        Metadata.builtIn().find(Metadata.WALLET_AAID).orElseThrow().capabilities();
    AttestationType attestation =
        attester.isPresent() ? AttestationType.BASIC_FULL : AttestationType.BASIC_SURROGATE;
    Candidate self =
        new Candidate(
            aaid(),
            wallet.signingWith(model.algorithm(), attestation),
            keyIds,
            AUTHENTICATOR_VERSION);
    return !policy.firstSetFilledBy(List.of(self), each -> each).isEmpty();
  }

  /** The response that registers a new key, whose counter starts at 0. */
  public String register(RegistrationRequest request, Bytes keyId, PublicKey publicKey, Signer key)
      throws GeneralSecurityException {
    String fcParams = fcParams(request.header(), request.challenge());
    KeyName name = new KeyName(aaid(), keyId);
    // Here and below in the specification's order, or the order would tell our clients apart.
    byte[] krd =
        Tlv.encode(
            Tag.KRD,
            aaidOf(name),
            info(SignedPart.USER_VERIFIED, Tlv.encodeInteger(model.keyEncoding().code(), 2)),
            hashOf(fcParams),
            keyIdOf(name),
            Tlv.encode(Tag.COUNTERS, new byte[8]),
            Tlv.encode(Tag.PUB_KEY, encode(publicKey)));
    byte[] assertion = Tlv.encode(Tag.REG_ASSERTION, krd, attest(krd, key));
    return response(request.header(), Operation.REGISTRATION, fcParams, assertion);
  }

  /**
   * The response that authenticates, and confirms the request's text if it has one.
   *
   * @param counter higher than any that this key has signed, and saved before the response is sent
   * @throws IllegalArgumentException if the transaction has no text form
   */
  public String authenticate(AuthenticationRequest request, Bytes keyId, long counter, Signer key)
      throws GeneralSecurityException {
    if (!canShow(request)) {
      throw new IllegalArgumentException("This client can confirm only a text");
    }
    if (counter < 0 || counter > MAX_COUNTER) {
      throw new IllegalArgumentException("A counter is from 0 to " + MAX_COUNTER);
    }
    Bytes shown = request.textForm().map(form -> form.content().sha256()).orElse(Bytes.EMPTY);
    int mode = shown.isEmpty() ? SignedPart.USER_VERIFIED : SignedPart.TRANSACTION_CONFIRMED;
    String fcParams = fcParams(request.header(), request.challenge());
    KeyName name = new KeyName(aaid(), keyId);
    byte[] signedData =
        Tlv.encode(
            Tag.SIGNED_DATA,
            aaidOf(name),
            info(mode, new byte[0]),
            Tlv.encode(Tag.AUTHENTICATOR_NONCE, Bytes.random(NONCE_LENGTH).toArray()),
            hashOf(fcParams),
            Tlv.encode(Tag.TRANSACTION_CONTENT_HASH, shown.toArray()),
            keyIdOf(name),
            Tlv.encode(Tag.COUNTERS, Tlv.encodeInteger(counter, 4)));
    byte[] assertion = Tlv.encode(Tag.AUTH_ASSERTION, signedData, signature(signedData, key));
    return response(request.header(), Operation.AUTHENTICATION, fcParams, assertion);
  }

  private String fcParams(Header header, Bytes challenge) {
    return FinalChallenge.encode(header.appIdFor(facetId), challenge, facetId);
  }

  private static byte[] aaidOf(KeyName name) {
    return Tlv.encode(Tag.AAID, name.aaid().value().getBytes(US_ASCII));
  }

  private static byte[] keyIdOf(KeyName name) {
    return Tlv.encode(Tag.KEYID, name.keyId().toArray());
  }

  private static byte[] hashOf(String fcParams) {
    return Tlv.encode(Tag.FINAL_CHALLENGE_HASH, FinalChallenge.hashOf(fcParams).toArray());
  }

  private byte[] info(int mode, byte[] keyEncoding) {
    return Tlv.encode(
        Tag.ASSERTION_INFO,
        Tlv.encodeInteger(AUTHENTICATOR_VERSION, 2),
        Tlv.encodeInteger(mode, 1),
        Tlv.encodeInteger(model.algorithm().code(), 2),
        keyEncoding);
  }

  private byte[] encode(PublicKey publicKey) throws InvalidKeyException {
    try {
      return VerificationKey.fromKeyInfo(model.algorithm(), publicKey.getEncoded())
          .encode(model.keyEncoding())
          .toArray();
    } catch (FormatException e) {
      throw new InvalidKeyException(e.problem(), e);
    }
  }

  private byte[] attest(byte[] krd, Signer newKey) throws GeneralSecurityException {
    if (attester.isEmpty()) {
      return Tlv.encode(Tag.ATTESTATION_BASIC_SURROGATE, signature(krd, newKey));
    }
    byte[] members = signature(krd, attester.get().key());
    for (X509Certificate certificate : attester.get().chain()) {
      members = Tlv.join(members, Tlv.encode(Tag.ATTESTATION_CERT, certificate.getEncoded()));
    }
    return Tlv.encode(Tag.ATTESTATION_BASIC_FULL, members);
  }

  private byte[] signature(byte[] data, Signer key) throws GeneralSecurityException {
    return Tlv.encode(Tag.SIGNATURE, model.algorithm().fromJavaForm(key.sign(data)));
  }

  private static String response(
      Header header, Operation operation, String fcParams, byte[] assertion) {
    ObjectNode message = header.startMessage(operation, header.version()).put("fcParams", fcParams);
    message
        .putArray("assertions")
        .addObject()
        .put("assertionScheme", Assertion.SCHEME)
        .put("assertion", Bytes.copyOf(assertion).toBase64Url());
    return "[" + message + "]";
  }
}
