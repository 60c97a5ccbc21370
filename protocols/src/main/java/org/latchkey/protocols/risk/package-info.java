/**
 * Tells how far disclosed attributes single a person out, and what else they give away. Start at
 * {@link org.latchkey.protocols.risk.PopulationFile}.
 */
@NullMarked
package org.latchkey.protocols.risk;

import org.jspecify.annotations.NullMarked;
