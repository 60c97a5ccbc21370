/**
 * Issues and revokes anonymous credentials. See docs/issuer.md.
 *
 * <p>Row locks are always taken in one order: the account's, then those of keys by their counter.
 */
@NullMarked
package org.latchkey.pabac.issuer;

import org.jspecify.annotations.NullMarked;
