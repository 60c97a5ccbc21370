/** When a SIM last changed and whether it was reported lost, by Mobile Connect or by CAMARA. */
@NullMarked
package org.latchkey.mc.internal.signals;

import org.jspecify.annotations.NullMarked;
