/** A factor from another OpenID Connect provider: linking the account there, and asking it. */
@NullMarked
package org.latchkey.login.providers;

import org.jspecify.annotations.NullMarked;
