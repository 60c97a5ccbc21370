package org.latchkey.uaf.devices;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.latchkey.login.text.PlainText;
import org.latchkey.login.text.Wording;

/** How credentials are named to their owner. */
public final class Labels {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private Labels() {}

  /** Any session can rename a credential, so a text to sign gives its date as well. */
  public static String toSign(Wording wording, String label, Instant created) {
    return wording.format(
        "latchkeyCredential", PlainText.name(label).replace('"', '\''), minute(created));
  }

  static String minute(Instant time) {
    return MINUTE.format(time);
  }
}
