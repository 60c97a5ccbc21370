/** The {@code invite} command. */
@NullMarked
package org.latchkey.cli.invite;

import org.jspecify.annotations.NullMarked;
