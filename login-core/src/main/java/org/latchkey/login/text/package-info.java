/** Text that a person reads before approving. */
@NullMarked
package org.latchkey.login.text;

import org.jspecify.annotations.NullMarked;
