package org.latchkey.protocols.uaf;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.latchkey.protocols.Bytes;

/**
 * The server's side of UAF. It keeps no state and is cheap to create.
 *
 * <p>A request depends only on the arguments of its {@code start} method, so a caller can store
 * those and build it again when the response arrives. The caller must let each challenge expire,
 * and spend it atomically before it asks for a verdict, whatever that turns out to be.
 */
public final class UafServer {
  private final String appId;
  private final Metadata metadata;
  private final MessageChecks messageChecks;

  /**
   * @param appId the URL of the facet list; keys made under one appID work under no other
   */
  public UafServer(String appId, TrustedFacets facets, Metadata metadata) {
    this(appId, metadata, new MessageChecks(facets, Optional.empty()));
  }

  private UafServer(String appId, Metadata metadata, MessageChecks messageChecks) {
    this.appId = appId;
    this.metadata = metadata;
    this.messageChecks = messageChecks;
  }

  /**
   * This server, refusing clients that report having seen another TLS certificate. By default
   * channel binding is not checked, as a server behind a proxy does not know its certificate.
   */
  public UafServer withTlsCertificate(X509Certificate certificate) {
    return new UafServer(
        appId, metadata, new MessageChecks(messageChecks.facets(), Optional.of(certificate)));
  }

  /**
   * A request for a new key. It asks for Android's key attestation if the metadata can judge one.
   *
   * @param challenge such as {@code Bytes.random(32)}
   * @param serverData 1 to 1536 characters, which {@link UafResponse#serverData} gives back
   * @param username for the authenticator to show; cut to UAF's 128 characters
   */
  public RegistrationRequest startRegistration(
      Bytes challenge, String serverData, String username, Policy policy) {
    boolean judgesAndroid =
        metadata.statements().stream().anyMatch(model -> !model.androidRoots().isEmpty());
    return new RegistrationRequest(
        header(serverData, judgesAndroid ? List.of(AndroidKeyAttestation.REQUEST) : List.of()),
        challenge,
        Limits.start(username, RegistrationRequest.MAX_USERNAME),
        policy);
  }

  /**
   * A request for a plain authentication. {@link AuthenticationRequest#withText} makes it a
   * transaction, which a plain authentication then cannot answer.
   */
  public AuthenticationRequest startAuthentication(
      Bytes challenge, String serverData, Policy policy) {
    return new AuthenticationRequest(header(serverData, List.of()), challenge, policy, Map.of());
  }

  private Header header(String serverData, List<Extension> extensions) {
    return new Header(
        EnumSet.allOf(Version.class), Optional.of(appId), Optional.of(serverData), extensions);
  }

  /** A message that removes keys from a client; without UAF 1.0 unless each target is one key. */
  public DeregistrationRequest deregistration(List<DeregistrationRequest.Target> targets) {
    Version oldest = DeregistrationRequest.hasWildcard(targets) ? Version.V1_1 : Version.V1_0;
    return new DeregistrationRequest(
        new Header(
            EnumSet.range(oldest, Version.V1_2), Optional.of(appId), Optional.empty(), List.of()),
        targets);
  }

  /**
   * Judges the answer to a registration request.
   *
   * @param isTaken whether any user already has a key of that name
   * @param now the time at which attestation certificates must be valid
   */
  public Verdict.OfRegistration finishRegistration(
      RegistrationRequest request, UafResponse response, Predicate<KeyName> isTaken, Instant now) {
    try {
      ResponseMessage message =
          messageChecks.verify(
              response, Operation.REGISTRATION, request.header(), request.challenge());
      return new RegistrationChecks(metadata, request, message, isTaken, now).verdict();
    } catch (CheckFailed e) {
      return e.verdict(Optional.empty());
    }
  }

  /**
   * Judges the answer to an authentication request, from whichever user owns the key.
   *
   * @param registrations finds a stored key with its current counter, among all users
   */
  public Verdict.OfAuthentication finishAuthentication(
      AuthenticationRequest request,
      UafResponse response,
      Function<KeyName, Optional<Registration>> registrations) {
    return authenticate(request, response, registrations, key -> true);
  }

  /**
   * Judges the answer to an authentication request that only one user may give.
   *
   * @param registrations finds a stored key among all users: a client deletes a key that the server
   *     calls unknown
   * @param userKeys the expected user's keys
   */
  public Verdict.OfAuthentication finishAuthentication(
      AuthenticationRequest request,
      UafResponse response,
      Function<KeyName, Optional<Registration>> registrations,
      Collection<KeyName> userKeys) {
    return authenticate(request, response, registrations, userKeys::contains);
  }

  private Verdict.OfAuthentication authenticate(
      AuthenticationRequest request,
      UafResponse response,
      Function<KeyName, Optional<Registration>> registrations,
      Predicate<KeyName> isExpectedUsers) {
    try {
      ResponseMessage message =
          messageChecks.verify(
              response, Operation.AUTHENTICATION, request.header(), request.challenge());
      return new AuthenticationChecks(metadata, request, message, registrations, isExpectedUsers)
          .verdict();
    } catch (CheckFailed e) {
      return e.verdict(Optional.empty());
    }
  }
}
