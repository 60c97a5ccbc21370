/** The SIM as a factor in Keycloak. Other extensions use {@link SimCheck} and its report. */
@NullMarked
package org.latchkey.mc.broker;

import org.jspecify.annotations.NullMarked;
