/** Attributes that somebody other than the user vouches for. */
@NullMarked
package org.latchkey.login.attributes;

import org.jspecify.annotations.NullMarked;
