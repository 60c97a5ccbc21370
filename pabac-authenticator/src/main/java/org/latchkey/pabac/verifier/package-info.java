/** A realm as the verifier of anonymous credentials. */
@NullMarked
package org.latchkey.pabac.verifier;

import org.jspecify.annotations.NullMarked;
