/** Readers and writers that the protocols share. Not an interface for outside programs. */
@NullMarked
package org.latchkey.protocols.internal;

import org.jspecify.annotations.NullMarked;
