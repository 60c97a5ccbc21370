/** Keycloak providers for tests and benchmarks. Unsafe by design, and never distributed. */
@NullMarked
package org.latchkey.tests.provider;

import org.jspecify.annotations.NullMarked;
