/** JMH benchmarks of proof verification, each beside the plain way of doing the same. */
@NullMarked
package org.latchkey.tests.bench.proofs;

import org.jspecify.annotations.NullMarked;
