/** What a service asks for, and the consent that an approval gives. */
@NullMarked
package org.latchkey.login.consent;

import org.jspecify.annotations.NullMarked;
