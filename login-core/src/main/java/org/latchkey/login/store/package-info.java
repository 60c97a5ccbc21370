/** Access to Keycloak's cluster store and to the extensions' own tables. */
@NullMarked
package org.latchkey.login.store;

import org.jspecify.annotations.NullMarked;
