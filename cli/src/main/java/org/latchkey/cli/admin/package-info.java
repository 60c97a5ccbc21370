/** Finds the demo, or another server, and calls its admin API. */
@NullMarked
package org.latchkey.cli.admin;

import org.jspecify.annotations.NullMarked;
