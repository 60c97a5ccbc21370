/** Starts and stops the Keycloak and the database that tests and benchmarks run against. */
@NullMarked
package org.latchkey.tests.server;

import org.jspecify.annotations.NullMarked;
