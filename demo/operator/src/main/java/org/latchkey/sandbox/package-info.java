/** The sandbox operator. Only the package {@code keycloak} beneath this one needs a server. */
@NullMarked
package org.latchkey.sandbox;

import org.jspecify.annotations.NullMarked;
