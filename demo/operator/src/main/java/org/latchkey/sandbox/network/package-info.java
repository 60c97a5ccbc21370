/** What the operators know: subscribers, applications, keys, tokens and ordered faults. */
@NullMarked
package org.latchkey.sandbox.network;

import org.jspecify.annotations.NullMarked;
