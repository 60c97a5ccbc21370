/** Bases for mappers that have a say in whether, and to whom, tokens are given. */
@NullMarked
package org.latchkey.login.tokens;

import org.jspecify.annotations.NullMarked;
