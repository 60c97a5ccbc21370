/**
 * What issuers, wallets and verifiers share across both stacks. See docs/credential-protocol.md.
 */
@NullMarked
package org.latchkey.protocols.credentials;

import org.jspecify.annotations.NullMarked;
