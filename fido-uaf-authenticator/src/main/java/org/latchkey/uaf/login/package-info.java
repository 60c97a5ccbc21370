/** The log-in step. */
@NullMarked
package org.latchkey.uaf.login;

import org.jspecify.annotations.NullMarked;
