/** A sample service. It knows OpenID Connect, through Nimbus, and nothing of Latchkey. */
@NullMarked
package org.latchkey.demo.internal.shop;

import org.jspecify.annotations.NullMarked;
