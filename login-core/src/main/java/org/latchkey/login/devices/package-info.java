/** What extensions other than the device log-in may know and do about a user's devices. */
@NullMarked
package org.latchkey.login.devices;

import org.jspecify.annotations.NullMarked;
