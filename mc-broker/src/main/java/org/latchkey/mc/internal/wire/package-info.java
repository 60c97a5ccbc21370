/** Calls to operators: where they may go, and how their replies are read. */
@NullMarked
package org.latchkey.mc.internal.wire;

import org.jspecify.annotations.NullMarked;
