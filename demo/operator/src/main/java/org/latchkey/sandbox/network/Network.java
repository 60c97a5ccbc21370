package org.latchkey.sandbox.network;

import java.time.Instant;

/**
 * The sandbox as one request finds it.
 *
 * @param base its public address, without a final slash
 */
public record Network(String base, Instant now, Shelf shelf) {
  public <T> Records<T> records(String kind, Class<T> type) {
    return new Records<>(shelf, now, kind, type);
  }

  public Subscribers subscribers() {
    return new Subscribers(this);
  }

  public Applications applications() {
    return new Applications(this);
  }

  public Faults faults() {
    return new Faults(this);
  }

  public String discoveryUrl() {
    return base + "/v2/discovery";
  }
}
