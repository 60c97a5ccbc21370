/** GSMA's API Exchange, which finds a number's operator and gives us credentials there. */
@NullMarked
package org.latchkey.mc.internal.discovery;

import org.jspecify.annotations.NullMarked;
