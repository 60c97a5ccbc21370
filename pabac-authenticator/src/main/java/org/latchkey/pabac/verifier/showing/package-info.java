/** Asking a wallet for a proof in either stack, and judging it. */
@NullMarked
package org.latchkey.pabac.verifier.showing;

import org.jspecify.annotations.NullMarked;
