/** CAMARA's security profile and its APIs. */
@NullMarked
package org.latchkey.sandbox.camara;

import org.jspecify.annotations.NullMarked;
