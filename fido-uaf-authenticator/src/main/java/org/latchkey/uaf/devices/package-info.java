/** The devices of an account, as Keycloak credentials. */
@NullMarked
package org.latchkey.uaf.devices;

import org.jspecify.annotations.NullMarked;
