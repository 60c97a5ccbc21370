/** The user's device, as a library. Start at {@link org.latchkey.wallet.Wallet}. */
@NullMarked
package org.latchkey.wallet;

import org.jspecify.annotations.NullMarked;
