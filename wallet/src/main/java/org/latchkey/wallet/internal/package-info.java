/** The wallet's rules for calling a server, which the {@code latchkey} command shares. No API. */
@NullMarked
package org.latchkey.wallet.internal;

import org.jspecify.annotations.NullMarked;
