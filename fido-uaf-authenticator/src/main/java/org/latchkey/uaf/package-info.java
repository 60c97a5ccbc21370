/**
 * Device enrolment, log-in and the device list, by FIDO UAF. This package and those beneath it are
 * not an interface for outside programs.
 */
@NullMarked
package org.latchkey.uaf;

import org.jspecify.annotations.NullMarked;
