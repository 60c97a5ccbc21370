/** Behavioural authentication. */
@NullMarked
package org.latchkey.baa;

import org.jspecify.annotations.NullMarked;
