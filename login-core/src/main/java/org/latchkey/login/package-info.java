/**
 * What the Latchkey extensions share. This package and those beneath it are not an interface for
 * outside programs.
 */
@NullMarked
package org.latchkey.login;

import org.jspecify.annotations.NullMarked;
