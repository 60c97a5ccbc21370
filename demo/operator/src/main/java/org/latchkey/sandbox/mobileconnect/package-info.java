/** Discovery, Mobile Connect's log-in, and account takeover protection. */
@NullMarked
package org.latchkey.sandbox.mobileconnect;

import org.jspecify.annotations.NullMarked;
