/** The {@code sandbox} commands. */
@NullMarked
package org.latchkey.cli.sandbox;

import org.jspecify.annotations.NullMarked;
