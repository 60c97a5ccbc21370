package org.latchkey.pabac.issuer;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.latchkey.login.Clock;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.http.Routes;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.uprove.IssuerParameters;

/**
 * A realm's catalogue. A request costs one small query, by which every node shows a revocation at
 * once; the document is written again only if that finds a change, or its signatures grow old.
 */
final class Publisher {
  /** Half the minute within which the protocol wants an accumulator signed. */
  private static final Duration FRESH = Duration.ofSeconds(30);

  private static final Cache<String, Edition> LATEST =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(1)).build();

  private final KeycloakSession session;
  private final RealmModel realm;
  private final Keys keys;

  /** All that a catalogue depends on, but the time. */
  private record Sources(String url, String name, List<TypeConfig> types, List<Term> terms) {}

  private record Edition(Sources sources, Instant signedAt, String json) {
    boolean serves(Sources wanted, Instant now) {
      return sources.equals(wanted) && Duration.between(signedAt, now).abs().compareTo(FRESH) < 0;
    }
  }

  Publisher(KeycloakSession session) {
    this.session = session;
    this.realm = session.getContext().getRealm();
    this.keys = new Keys(session, realm);
  }

  String catalogue() {
    var sources =
        new Sources(
            Routes.realmUrl(session),
            DeviceSide.realmName(realm),
            TypeConfig.allOf(realm),
            keys.terms());
    Instant now = Clock.now();
    return LATEST
        .asMap()
        .compute(
            realm.getId(),
            (id, latest) ->
                latest != null && latest.serves(sources, now) ? latest : write(sources, now))
        .json();
  }

  private Edition write(Sources sources, Instant now) {
    List<Catalogue.Entry> entries =
        sources.types().stream().map(type -> entry(type, sources.terms(), now)).toList();
    return new Edition(
        sources, now, new Catalogue(sources.url(), sources.name(), entries).trimmed().toJson());
  }

  private Catalogue.Entry entry(TypeConfig type, List<Term> terms, Instant now) {
    List<Catalogue.IdemixKey> idemix = new ArrayList<>();
    List<IssuerParameters> uProve = new ArrayList<>();
    for (Term term : terms) {
      Optional<KeyPair> pair = term.typeId().equals(type.id()) ? keys.pair(term) : Optional.empty();
      if (now.isBefore(term.idemixEnd())) {
        pair.flatMap(found -> idemixKey(term, found, now)).ifPresent(idemix::add);
      }
      if (now.isBefore(term.tokensEnd())) {
        pair.map(KeyPair::parameters).ifPresent(uProve::add);
      }
    }
    return new Catalogue.Entry(type.id(), type.name(), idemix, uProve);
  }

  /** Empty if the key has just been erased. */
  private Optional<Catalogue.IdemixKey> idemixKey(Term term, KeyPair pair, Instant now) {
    Optional<Accumulator> accumulator =
        keys.accumulator(term, pair).map(stored -> pair.revoker().refresh(stored, now));
    return accumulator.isPresent() == pair.type().isRevocable()
        ? Optional.of(new Catalogue.IdemixKey(pair.type(), pair.publicKey(), accumulator))
        : Optional.empty();
  }
}
