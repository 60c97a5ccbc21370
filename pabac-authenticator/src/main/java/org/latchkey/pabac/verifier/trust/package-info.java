/** The issuers that a realm trusts, and its copies of what they publish. */
@NullMarked
package org.latchkey.pabac.verifier.trust;

import org.jspecify.annotations.NullMarked;
