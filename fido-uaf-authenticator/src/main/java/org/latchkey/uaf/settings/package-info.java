/** What a realm's admin decides about devices. */
@NullMarked
package org.latchkey.uaf.settings;

import org.jspecify.annotations.NullMarked;
