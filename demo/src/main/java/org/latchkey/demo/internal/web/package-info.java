/** The small web server that the shop and the tour share. */
@NullMarked
package org.latchkey.demo.internal.web;

import org.jspecify.annotations.NullMarked;
