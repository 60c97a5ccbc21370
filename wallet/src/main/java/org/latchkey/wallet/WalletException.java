package org.latchkey.wallet;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Why the wallet could not do something. The message is a sentence for the user; it may quote a
 * realm, so show it as plain text.
 */
public final class WalletException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The causes. Later versions may add more. */
  public enum Reason {
    /** The link or short code cannot be read, or names an address that is not safe to call. */
    BAD_LINK,
    /** The behaviour records are malformed or too large. Nothing was sent. */
    BAD_RECORDS,
    /** The wallet has no account that can do this. */
    NO_ACCOUNT,
    /** The account has no device of that id or name. */
    NO_DEVICE,
    /** Several accounts or devices fit, and the caller must name one. */
    AMBIGUOUS,
    /** This wallet is already a device of the account. */
    ALREADY_ENROLLED,
    /** The realm asks for something that this wallet cannot do. */
    UNSUPPORTED,
    /** No reply came. The realm may still have acted. */
    UNREACHABLE,
    /** The reply breaks the protocol. The realm may still have acted. */
    BAD_REPLY,
    /** An issuer offered a key, a type or an expiry other than it publishes to everyone. */
    NOT_AS_PUBLISHED,
    /** The wallet lacks a credential that is asked for, or cannot prove the statement with it. */
    CANNOT_PROVE,
    /** The account's secret did not arrive from the device that added this one. */
    NO_SECRET,

    WRONG_PIN,
    /** The PIN for a new wallet is too short. */
    WEAK_PIN,
    DAMAGED,
    /** A later version of Latchkey wrote the wallet. */
    NEWER_FORMAT,
    /** The wallet's storage or key store failed. */
    STORAGE,
    /** Another process has held the wallet for too long. */
    BUSY,

    /** The link or code is unknown, expired or used. This and the rest are a realm's refusals. */
    EXPIRED,
    TOO_MANY_ATTEMPTS,
    /** The answer failed one of the realm's checks. */
    NOT_ACCEPTED,
    UNKNOWN_KEY,
    KEY_BLOCKED,
    /** The behaviour was not the owner's, and the authority has just locked this device out. */
    LOCKED_OUT,
    ACCOUNT_DISABLED,
    NOT_ALLOWED,
    /** The account is pinned to a secret that this wallet does not have. */
    WRONG_SECRET,
    /** Any other refusal. */
    REFUSED;

    boolean isRefusal() {
      return compareTo(EXPIRED) >= 0;
    }
  }

  private final Reason reason;
  private final @Nullable Integer uafStatus;

  public WalletException(Reason reason, String message) {
    this(reason, message, null, null);
  }

  public WalletException(Reason reason, String message, Throwable cause) {
    this(reason, message, cause, null);
  }

  WalletException(
      Reason reason, String message, @Nullable Throwable cause, @Nullable Integer uafStatus) {
    super(message, cause);
    this.reason = reason;
    this.uafStatus = uafStatus;
  }

  public Reason reason() {
    return reason;
  }

  /** The UAF status code that came with a realm's refusal. */
  public OptionalInt uafStatus() {
    return uafStatus == null ? OptionalInt.empty() : OptionalInt.of(uafStatus);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
