/** What people see of the sandbox. */
@NullMarked
package org.latchkey.sandbox.pages;

import org.jspecify.annotations.NullMarked;
