/** Runs Keycloak, the demo realms and the sample shop on this machine. */
@NullMarked
package org.latchkey.demo.internal;

import org.jspecify.annotations.NullMarked;
