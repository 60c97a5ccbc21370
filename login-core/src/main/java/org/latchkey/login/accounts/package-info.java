/** The state of an account, and telling its owner and the event log. */
@NullMarked
package org.latchkey.login.accounts;

import org.jspecify.annotations.NullMarked;
