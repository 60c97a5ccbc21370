/** The Mobile Connect profile of OpenID Connect: an operator's gateway, our request, its token. */
@NullMarked
package org.latchkey.mc.internal.profile;

import org.jspecify.annotations.NullMarked;
