package org.latchkey.tests.story;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpHeaders;

/** An HTTP response, of any status. */
public record Reply(URI url, int status, HttpHeaders headers, String body) {
  public JsonNode json() {
    return Json.of(body);
  }

  /** The header's first value, or the empty string. */
  public String header(String name) {
    return headers.firstValue(name).orElse("");
  }

  /** This reply, unless its status is an error. */
  public Reply orThrow() {
    if (status >= 400) {
      throw new Refused(url, status, body);
    }
    return this;
  }
}
