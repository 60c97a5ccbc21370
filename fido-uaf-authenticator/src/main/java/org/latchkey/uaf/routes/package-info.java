/** The routes beneath {@code /realms/{realm}/latchkey-uaf}. */
@NullMarked
package org.latchkey.uaf.routes;

import org.jspecify.annotations.NullMarked;
