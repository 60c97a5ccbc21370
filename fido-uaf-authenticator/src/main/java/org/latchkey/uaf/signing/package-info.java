/** Asking an enrolled device to sign a text, and judging its answer. */
@NullMarked
package org.latchkey.uaf.signing;

import org.jspecify.annotations.NullMarked;
