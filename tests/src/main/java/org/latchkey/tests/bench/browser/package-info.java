/** The web wallet in a slowed-down Chromium, against a real issuer and verifier. */
@NullMarked
package org.latchkey.tests.bench.browser;

import org.jspecify.annotations.NullMarked;
