/**
 * Checks the files of an e-passport's chip (ICAO Doc 9303). Start at {@link
 * org.latchkey.protocols.passport.Verifier}. Every public type is immutable and safe to share
 * between threads.
 */
@NullMarked
package org.latchkey.protocols.passport;

import org.jspecify.annotations.NullMarked;
