/** What a service's scopes ask to have proved. */
@NullMarked
package org.latchkey.pabac.verifier.demand;

import org.jspecify.annotations.NullMarked;
