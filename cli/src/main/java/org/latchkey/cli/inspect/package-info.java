/** {@code latchkey inspect}: a subcommand for each kind of message. */
@NullMarked
package org.latchkey.cli.inspect;

import org.jspecify.annotations.NullMarked;
