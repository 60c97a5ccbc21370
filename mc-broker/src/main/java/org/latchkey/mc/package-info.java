/** What the rest of Latchkey may ask about a phone number and its SIM. */
@NullMarked
package org.latchkey.mc;

import org.jspecify.annotations.NullMarked;
