/** The cast of a log-in: a realm and its admin, a service, a browser and a phone. */
@NullMarked
package org.latchkey.tests.story;

import org.jspecify.annotations.NullMarked;
