/** The {@code wallet} commands: a device in a terminal. */
@NullMarked
package org.latchkey.cli.wallet;

import org.jspecify.annotations.NullMarked;
