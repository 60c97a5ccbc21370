/** Mounts the sandbox in Keycloak, with Keycloak's database and clock. */
@NullMarked
package org.latchkey.sandbox.keycloak;

import org.jspecify.annotations.NullMarked;
