/** What the user has proved, the assurance level that it earns, and what services are told. */
@NullMarked
package org.latchkey.login.factors;

import org.jspecify.annotations.NullMarked;
