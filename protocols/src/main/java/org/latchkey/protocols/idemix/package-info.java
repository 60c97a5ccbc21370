/**
 * Idemix credentials in the CL-RSA format of IRMA/Yivi. Start at {@link
 * org.latchkey.protocols.idemix.Issuer}, {@link org.latchkey.protocols.idemix.Holder} or {@link
 * org.latchkey.protocols.idemix.Verifier}. Every public type is immutable and safe to share between
 * threads.
 *
 * <p>Comments write x~ for the one-time randomiser of a secret x, and x^ for its response, x~ + cx.
 */
@NullMarked
package org.latchkey.protocols.idemix;

import org.jspecify.annotations.NullMarked;
