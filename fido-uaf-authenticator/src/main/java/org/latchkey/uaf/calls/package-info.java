/** The wallet's own calls. */
@NullMarked
package org.latchkey.uaf.calls;

import org.jspecify.annotations.NullMarked;
