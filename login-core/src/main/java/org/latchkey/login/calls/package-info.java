/** What a wallet asks of a realm on its own, with no browser. */
@NullMarked
package org.latchkey.login.calls;

import org.jspecify.annotations.NullMarked;
