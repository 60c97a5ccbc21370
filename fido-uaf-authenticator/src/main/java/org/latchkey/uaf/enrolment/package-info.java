/** The four ways in which a device joins an account. */
@NullMarked
package org.latchkey.uaf.enrolment;

import org.jspecify.annotations.NullMarked;
