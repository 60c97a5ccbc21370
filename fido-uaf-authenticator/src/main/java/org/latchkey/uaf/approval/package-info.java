/** Changes to an account that need more than a session: an approval that names them. */
@NullMarked
package org.latchkey.uaf.approval;

import org.jspecify.annotations.NullMarked;
