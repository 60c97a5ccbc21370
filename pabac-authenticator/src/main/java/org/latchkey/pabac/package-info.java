/**
 * Issuing and verifying anonymous credentials. This package and those beneath it are not an
 * interface for outside programs.
 */
@NullMarked
package org.latchkey.pabac;

import org.jspecify.annotations.NullMarked;
