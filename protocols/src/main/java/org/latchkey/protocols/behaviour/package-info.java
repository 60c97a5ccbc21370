/**
 * Tells whether typing, swipes and gait are like a user's own. Start at {@link
 * org.latchkey.protocols.behaviour.Engine}.
 *
 * <p>A record is one line that a wallet sent. A sample is one row of features: a typing, a swipe or
 * a few seconds of a walk.
 */
@NullMarked
package org.latchkey.protocols.behaviour;

import org.jspecify.annotations.NullMarked;
