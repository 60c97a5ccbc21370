package org.latchkey.tests.story;

import java.net.URI;

/** The server answered with an error. The message holds the status and the body. */
public final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  Refused(URI url, int status, String body) {
    super("HTTP %d from %s: %s".formatted(status, url.getPath(), body));
    this.status = status;
  }

  public int status() {
    return status;
  }
}
