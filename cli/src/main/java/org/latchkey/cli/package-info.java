/** The {@code latchkey} command. Each group of subcommands has a package beneath this one. */
@NullMarked
package org.latchkey.cli;

import org.jspecify.annotations.NullMarked;
