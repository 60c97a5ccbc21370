package org.latchkey.sandbox.http;

import java.util.Locale;
import java.util.Map;

/** How a family of endpoints words an error. */
public interface Dialect {
  Dialect OAUTH =
      refusal ->
          Reply.json(
              refusal.status,
              Map.of("error", refusal.code, "error_description", refusal.description));

  Dialect DISCOVERY =
      refusal ->
          Reply.json(
              refusal.status, Map.of("error", refusal.code, "description", refusal.description));

  /** As Latchkey's own routes. */
  Dialect ADMIN =
      refusal ->
          Reply.json(refusal.status, Map.of("error", refusal.code, "message", refusal.description));

  Dialect CAMARA =
      refusal ->
          Reply.json(
              refusal.status,
              Map.of(
                  "status", refusal.status,
                  "code", inCamara(refusal.code),
                  "message", refusal.description));

  /** An endpoint's work. */
  interface Work {
    Reply reply() throws Refusal;
  }

  Reply word(Refusal refusal);

  default Reply answer(Work work) {
    try {
      return work.reply();
    } catch (Refusal refusal) {
      return word(refusal);
    }
  }

  private static String inCamara(String code) {
    return switch (code) {
      case Refusal.INVALID -> "INVALID_ARGUMENT";
      case "server_error" -> "INTERNAL";
      case "temporarily_unavailable" -> "UNAVAILABLE";
      default -> code.toUpperCase(Locale.ROOT);
    };
  }
}
