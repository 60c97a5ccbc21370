package org.latchkey.wallet;

/**
 * What one device passes to the next.
 *
 * @param foreign whether the secret is {@linkplain Secrets foreign} to the sender. It then stays
 *     so: a user who vouches for a link knows who made that, not who made the secret.
 */
record Parcel(WalletSecret secret, boolean foreign) {}
