/**
 * A subject of its own for each service. Keycloak loads the public classes; the contract is the
 * mapper's id, its setting and the stored key, described in {@code docs/pseudonyms.md}.
 */
@NullMarked
package org.latchkey.pseudonym.internal;

import org.jspecify.annotations.NullMarked;
