/** Security events between providers: RFC 8417, pushed by RFC 8935, with the types of CAEP. */
@NullMarked
package org.latchkey.login.signals;

import org.jspecify.annotations.NullMarked;
