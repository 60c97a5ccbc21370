/** The realm that sends its users to their authority. */
@NullMarked
package org.latchkey.baa.asking;

import org.jspecify.annotations.NullMarked;
