/** The hand-off: a page asks, a device answers, and the page goes on. */
@NullMarked
package org.latchkey.login.handoff;

import org.jspecify.annotations.NullMarked;
