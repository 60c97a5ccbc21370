/** The behaviour engine's error rates on public data sets, through its public interface alone. */
@NullMarked
package org.latchkey.tests.bench.behaviour;

import org.jspecify.annotations.NullMarked;
