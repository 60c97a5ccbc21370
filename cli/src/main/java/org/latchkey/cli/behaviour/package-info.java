/** {@code latchkey behaviour}: the authority's engine, on files. */
@NullMarked
package org.latchkey.cli.behaviour;

import org.jspecify.annotations.NullMarked;
