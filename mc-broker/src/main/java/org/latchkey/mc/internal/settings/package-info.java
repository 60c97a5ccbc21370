/** The identity provider's form in the admin console, and what its fields mean. */
@NullMarked
package org.latchkey.mc.internal.settings;

import org.jspecify.annotations.NullMarked;
