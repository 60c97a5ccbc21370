/** {@code latchkey risk}. */
@NullMarked
package org.latchkey.cli.risk;

import org.jspecify.annotations.NullMarked;
