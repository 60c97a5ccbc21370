/** The steps of a flow that ask for a proof, and the log-in without an account. */
@NullMarked
package org.latchkey.pabac.verifier.login;

import org.jspecify.annotations.NullMarked;
