package org.latchkey.wallet;

import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.idemix.IssuerPublicKey;
import org.latchkey.protocols.idemix.KeyProof;
import org.latchkey.protocols.idemix.ProvenKey;
import org.latchkey.protocols.idemix.RefusedException;

/** The Idemix key proofs that have passed in this process, since each is slow to check. */
final class ProvenKeys {
  private static final int MOST = 64;
  private static final Map<Checked, ProvenKey> PASSED = new ConcurrentHashMap<>();

  /** By host too, or one issuer could tell by the time taken what another has issued here. */
  private record Checked(String host, Bytes key, Bytes proof) {}

  private ProvenKeys() {}

  static ProvenKey check(Realm issuer, IssuerPublicKey key, KeyProof proof)
      throws RefusedException {
    var checked =
        new Checked(
            URI.create(issuer.url()).getHost(),
            key.fingerprint(),
            Bytes.utf8(proof.toJson()).sha256());
    ProvenKey proven = PASSED.get(checked);
    if (proven == null) {
      proven = proof.check(key);
      if (PASSED.size() >= MOST) {
        PASSED.clear();
      }
      PASSED.put(checked, proven);
    }
    return proven;
  }
}
