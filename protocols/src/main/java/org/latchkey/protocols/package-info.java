/** Values that every protocol shares. */
@NullMarked
package org.latchkey.protocols;

import org.jspecify.annotations.NullMarked;
