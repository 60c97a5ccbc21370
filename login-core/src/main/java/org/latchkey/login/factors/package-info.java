/** How the user proved who they are, as told to services. */
@NullMarked
package org.latchkey.login.factors;

import org.jspecify.annotations.NullMarked;
