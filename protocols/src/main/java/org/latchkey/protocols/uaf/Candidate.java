package org.latchkey.protocols.uaf;

import java.util.Collection;
import org.latchkey.protocols.Bytes;

/**
 * An authenticator as a policy sees it.
 *
 * @param keyIds on a client, the keys that it holds; on a server, the one that answered
 */
record Candidate(
    Aaid aaid, Capabilities capabilities, Collection<Bytes> keyIds, long authenticatorVersion) {}
