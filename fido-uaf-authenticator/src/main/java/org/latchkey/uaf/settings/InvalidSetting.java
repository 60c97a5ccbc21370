package org.latchkey.uaf.settings;

/** A setting that cannot be used, with a sentence for the admin. */
public final class InvalidSetting extends Exception {
  private static final long serialVersionUID = 1L;

  private final String key;

  InvalidSetting(String key, String sentence) {
    super(sentence);
    this.key = key;
  }

  public String key() {
    return key;
  }
}
