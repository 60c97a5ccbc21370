package org.latchkey.wallet;

import java.util.Optional;
import org.latchkey.wallet.internal.Json;

/**
 * A behaviour authority's reply to records that it took.
 *
 * @param reason why they were insufficient: {@code no_profile}, {@code too_few}, {@code
 *     weak_trait}, {@code coarse_timer}, {@code undecided}, or one that a later version adds
 * @param enrolled whether some went to build a profile, rather than being judged
 */
public record BehaviourResult(
    BehaviourVerdict verdict, Optional<String> reason, boolean enrolled, KeptBehaviour kept) {
  static BehaviourResult from(Json reply) {
    return new BehaviourResult(
        BehaviourVerdict.in(reply),
        reply.has("reason") ? Optional.of(Opened.name(reply, "reason")) : Optional.empty(),
        reply.flag("enrolled"),
        KeptBehaviour.from(reply.object("kept")));
  }

  public boolean isMatch() {
    return verdict == BehaviourVerdict.MATCH;
  }
}
