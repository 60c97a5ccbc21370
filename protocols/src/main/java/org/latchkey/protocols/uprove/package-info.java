/**
 * U-Prove, by Microsoft's specification 1.1 and its JSON framework. Start at {@link
 * org.latchkey.protocols.uprove.Issuer}, {@link org.latchkey.protocols.uprove.Holder} or {@link
 * org.latchkey.protocols.uprove.Verifier}. Every type is safe to share between threads. Short names
 * are the specification's, in additive notation.
 */
@NullMarked
package org.latchkey.protocols.uprove;

import org.jspecify.annotations.NullMarked;
