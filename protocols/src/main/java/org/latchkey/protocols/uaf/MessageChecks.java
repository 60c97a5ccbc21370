package org.latchkey.protocols.uaf;

import java.security.cert.X509Certificate;
import java.util.Optional;
import org.latchkey.protocols.Bytes;

/** The rules for a response as a whole, in the standard's order. */
record MessageChecks(TrustedFacets facets, Optional<X509Certificate> tlsCertificate) {

  /** The response's members, if it answers that request. */
  ResponseMessage verify(UafResponse response, Operation operation, Header sent, Bytes challenge)
      throws CheckFailed {
    ResponseMessage message = response.wellFormed();
    checkVersionWasOffered(message.header(), sent);
    checkOperation(message, operation);
    checkServerDataCameBack(message.header(), sent);
    checkAppId(message, sent);
    checkFacetIsTrusted(message.finalChallenge());
    checkChannelBinding(message.finalChallenge());
    checkChallenge(message.finalChallenge(), challenge);
    Extension.checkUnderstood(message.header().extensions());
    return message;
  }

  private static void checkVersionWasOffered(Header received, Header sent) throws CheckFailed {
    CheckFailed.unless(
        sent.versions().contains(received.version()),
        Refusal.WRONG_VERSION,
        "The response's version was not offered");
  }

  private static void checkOperation(ResponseMessage message, Operation asked) throws CheckFailed {
    CheckFailed.unless(
        message.operation() == asked, Refusal.WRONG_OPERATION, "op is not the request's");
  }

  // Unsigned, so it never replaces the check of the challenge.
  private static void checkServerDataCameBack(Header received, Header sent) throws CheckFailed {
    CheckFailed.unless(
        sent.serverData().isEmpty()
            || sent.serverData().map(Bytes::utf8).equals(received.serverData().map(Bytes::utf8)),
        Refusal.WRONG_SERVER_DATA,
        "serverData is missing or changed");
  }

  private static void checkAppId(ResponseMessage message, Header sent) throws CheckFailed {
    String expected = sent.appIdFor(message.finalChallenge().facetId());
    CheckFailed.unless(
        message.finalChallenge().appId().equals(expected)
            && message.header().appIdFor(expected).equals(expected),
        Refusal.WRONG_APP_ID,
        "appID is not the request's");
  }

  private void checkFacetIsTrusted(FinalChallenge signed) throws CheckFailed {
    CheckFailed.unless(
        facets.trusts(signed.facetId()), Refusal.UNTRUSTED_FACET, "facetID is not a trusted facet");
  }

  private void checkChannelBinding(FinalChallenge signed) throws CheckFailed {
    CheckFailed.unless(
        tlsCertificate.map(signed.channelBinding()::fits).orElse(true),
        Refusal.WRONG_CHANNEL_BINDING,
        "The client saw another TLS certificate");
  }

  // That the challenge is unused and has not expired is the caller's job.
  private static void checkChallenge(FinalChallenge signed, Bytes issued) throws CheckFailed {
    CheckFailed.unless(
        signed.challenge().equals(issued),
        Refusal.WRONG_CHALLENGE,
        "The challenge is not the request's");
  }
}
