/** Small parts that every Latchkey extension uses. Not an interface for outside programs. */
@NullMarked
package org.latchkey.login;

import org.jspecify.annotations.NullMarked;
