package org.latchkey.wallet;

import org.latchkey.wallet.internal.Json;

/** What a behaviour authority makes of some records. */
public enum BehaviourVerdict {
  MATCH,
  MISMATCH,
  /** Neither: there is too little to go by. */
  INSUFFICIENT;

  static BehaviourVerdict in(Json holder) {
    return holder.value(
        "verdict",
        "a verdict",
        name ->
            switch (name) {
              case "match" -> MATCH;
              case "mismatch" -> MISMATCH;
              case "insufficient" -> INSUFFICIENT;
              default -> throw new IllegalArgumentException();
            });
  }
}
