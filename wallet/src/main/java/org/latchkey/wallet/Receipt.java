package org.latchkey.wallet;

import java.util.List;
import org.latchkey.wallet.internal.Json;

/**
 * The outcome of asking a realm for credentials.
 *
 * @param received each has replaced the older one of its type
 */
public record Receipt(List<HeldCredential> received, List<NotOffered> notOffered) {
  /** A type that the realm has, and its reason for not issuing it to this user now. */
  public record NotOffered(String type, String name, String message) {
    static NotOffered from(Json json) {
      return new NotOffered(
          Opened.name(json, "type"), Opened.name(json, "name"), json.text("message"));
    }
  }

  public Receipt {
    received = List.copyOf(received);
    notOffered = List.copyOf(notOffered);
  }
}
