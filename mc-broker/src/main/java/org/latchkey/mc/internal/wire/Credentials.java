package org.latchkey.mc.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;

/** Our name and password at a discovery service or an operator. */
public record Credentials(String id, String secret) {
  public String basic() {
    return "Basic " + Base64.getEncoder().encodeToString((id + ":" + secret).getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return id;
  }
}
