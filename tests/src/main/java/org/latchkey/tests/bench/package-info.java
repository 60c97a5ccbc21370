/** What {@code latchkey bench} runs. docs/performance.md gives the method. */
@NullMarked
package org.latchkey.tests.bench;

import org.jspecify.annotations.NullMarked;
