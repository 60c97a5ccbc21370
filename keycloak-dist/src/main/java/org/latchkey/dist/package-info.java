/** Makes the realm templates. It runs in the build and is never installed. */
@NullMarked
package org.latchkey.dist;

import org.jspecify.annotations.NullMarked;
