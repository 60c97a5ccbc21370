package org.latchkey.tests.story;

import java.net.URI;

/** What a browser's window shows, with or without JavaScript. */
public interface Page {
  URI url();

  /** All the text on the page. */
  String text();

  /** The text of the first element that matches a CSS selector. */
  String text(String selector);

  String attribute(String selector, String name);

  boolean has(String selector);

  /** The hand-off's link, the same as in its QR code. */
  default String link() {
    return attribute("a#latchkey-link", "href");
  }

  /** The hand-off's short code. */
  default String code() {
    return text("#latchkey-code");
  }

  /** The hand-off's state: waiting, expired, refused or failed. */
  default String state() {
    return attribute("#latchkey-hand-off", "data-state");
  }
}
