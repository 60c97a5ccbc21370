/**
 * What every route of ours needs and Keycloak leaves to the extension: input limits, rate limits
 * and refusals.
 */
@NullMarked
package org.latchkey.login.http;

import org.jspecify.annotations.NullMarked;
