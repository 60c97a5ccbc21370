/** Requests and replies as plain values. */
@NullMarked
package org.latchkey.sandbox.http;

import org.jspecify.annotations.NullMarked;
