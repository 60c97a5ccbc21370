/** The guided tour, and the sandbox's counter. */
@NullMarked
package org.latchkey.demo.internal.tour;

import org.jspecify.annotations.NullMarked;
