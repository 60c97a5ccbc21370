/** Lays out the web wallet's files during the build. None of these classes is shipped. */
@NullMarked
package org.latchkey.webwallet;

import org.jspecify.annotations.NullMarked;
