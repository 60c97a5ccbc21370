/** The realm that keeps profiles, takes records from devices and gives verdicts. */
@NullMarked
package org.latchkey.baa.authority;

import org.jspecify.annotations.NullMarked;
