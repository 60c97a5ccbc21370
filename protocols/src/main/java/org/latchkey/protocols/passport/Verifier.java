package org.latchkey.protocols.passport;

import static org.latchkey.protocols.passport.ActiveAuthentication.KEY_GROUP;
import static org.latchkey.protocols.passport.ActiveAuthentication.OPTIONS_GROUP;

import java.time.Instant;
import java.util.List;
import org.latchkey.protocols.Bytes;

/**
 * Decides whether a state issued a passport, and whether its chip was at hand. Whether the sender
 * is its holder, no file can tell.
 */
public final class Verifier {
  /** The length of a challenge, which ICAO fixes. */
  public static final int CHALLENGE_BYTES = 8;

  private final TrustStore trust;

  public Verifier(TrustStore trust) {
    this.trust = trust;
  }

  /**
   * Gives a verdict, whatever the files and the response hold.
   *
   * @param challenge random bytes that the caller chose for this one attempt
   * @param response the chip's answer to them; empty if it gave none
   * @throws IllegalArgumentException if the challenge is not of {@link #CHALLENGE_BYTES}
   */
  public Verdict verify(ChipFiles files, Bytes challenge, Bytes response, Instant now) {
    if (challenge.length() != CHALLENGE_BYTES) {
      throw new IllegalArgumentException("A challenge has " + CHALLENGE_BYTES + " bytes");
    }
    try {
      files.checkLimits();
      SecurityObject signed = SecurityObject.read(files.securityObject());
      signed.checkHashes(files);
      // The chain comes first, so that nothing is computed with a key that a stranger chose.
      List<Certificate> authorities = signed.checkSigner(trust, now);
      signed.message().checkSignature();
      Passport passport = Passport.read(signed, files, now);
      passport.checkIssuedBy(authorities);
      passport.checkExpiry(now);
      return new Verdict.Accepted(passport, checkPossession(signed, files, challenge, response));
    } catch (CheckFailed e) {
      return e.verdict();
    }
  }

  /** The signed list says what the chip can do, so leaving a file out never lowers the bar. */
  private static Possession checkPossession(
      SecurityObject signed, ChipFiles files, Bytes challenge, Bytes response) throws CheckFailed {
    if (!signed.lists(KEY_GROUP)) {
      return Possession.UNSUPPORTED;
    }
    VerificationKey key = ActiveAuthentication.readKey(files.requiredGroup(KEY_GROUP));
    if (key.kind() == VerificationKey.Kind.EC && signed.lists(OPTIONS_GROUP)) {
      files.requiredGroup(OPTIONS_GROUP);
    }
    ActiveAuthentication.check(key, files.group(OPTIONS_GROUP), challenge, response);
    return Possession.PROVED;
  }
}
