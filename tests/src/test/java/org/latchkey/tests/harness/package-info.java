/** What a flow test extends, and the props that only tests need. */
@NullMarked
package org.latchkey.tests.harness;

import org.jspecify.annotations.NullMarked;
