package org.latchkey.sandbox.mobileconnect;

import java.time.Instant;
import org.latchkey.sandbox.network.Access;

/** A log-in that the phone has answered, which a code stands for. */
record Approval(
    AuthorizationRequest request, Access.User user, String acr, String amr, Instant at) {}
