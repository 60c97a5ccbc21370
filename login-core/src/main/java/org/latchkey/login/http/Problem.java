package org.latchkey.login.http;

import java.util.Locale;

/** What a caller is told about a refusal. The exact cause goes to the event log alone. */
public enum Problem {
  BAD_REQUEST(400, 1400),
  TOO_LARGE(413, 1400),
  EXPIRED(410, 1491),
  TOO_MANY_ATTEMPTS(429, 1403),
  NOT_ACCEPTED(403, 1498),
  UNKNOWN_KEY(403, 1481),
  KEY_BLOCKED(403, 1498),
  LOCKED_OUT(403, 1403),
  ACCOUNT_DISABLED(403, 1403),
  WRONG_SECRET(403, 1403),
  NOT_ALLOWED(403, 1403);

  private final int httpStatus;
  private final int uafStatus;

  Problem(int httpStatus, int uafStatus) {
    this.httpStatus = httpStatus;
    this.uafStatus = uafStatus;
  }

  public int httpStatus() {
    return httpStatus;
  }

  int uafStatus() {
    return uafStatus;
  }

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
