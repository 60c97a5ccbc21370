/**
 * FIDO UAF 1.0, 1.1 and 1.2. Start at {@link org.latchkey.protocols.uaf.UafServer} or {@link
 * org.latchkey.protocols.uaf.UafClient}. Every type is immutable and safe to share between threads.
 */
@NullMarked
package org.latchkey.protocols.uaf;

import org.jspecify.annotations.NullMarked;
