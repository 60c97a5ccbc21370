package org.latchkey.wallet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.latchkey.protocols.idemix.Audience;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.protocols.idemix.Holder;
import org.latchkey.protocols.idemix.ProofRequest;
import org.latchkey.protocols.idemix.Query;
import org.latchkey.protocols.idemix.Refusal;
import org.latchkey.protocols.idemix.Requirement;
import org.latchkey.protocols.idemix.Selection;
import org.latchkey.wallet.Obstacle.Cause;

/** A request for an Idemix proof. */
final class IdemixAsk implements Ask {
  private final Keyring keyring;
  private final Shelf shelf;
  private final RealmClient verifier;
  private final Opened opened;
  private final ProofRequest request;
  private final Audience audience;
  private final Map<Query, Wanted> wording = new HashMap<>();

  IdemixAsk(Keyring keyring, Shelf shelf, RealmClient verifier, Opened opened, Issuers issuers) {
    this.keyring = keyring;
    this.shelf = shelf;
    this.verifier = verifier;
    this.opened = opened;
    this.request = opened.members().message(Stack.IDEMIX.member, ProofRequest::fromJson);
    this.audience = opened.audience(service -> new Audience(verifier.realm.url(), service));
    // Now, so that no fault waits in an alternative that only some wallets reach.
    for (Requirement requirement : request.requirements()) {
      requirement.alternatives().forEach(query -> wording.put(query, word(query, issuers)));
    }
  }

  @Override
  public Stack stack() {
    return Stack.IDEMIX;
  }

  @Override
  public void prepare() {
    new CatchUp(keyring, shelf, verifier, request).run();
  }

  @Override
  public Optional<Disclosure> answer(
      WalletSecret secret, List<HeldCredential> held, Consumer<Obstacle> obstacles) {
    return new Search(new Holder(secret.idemix()), held).run(obstacles);
  }

  private Wanted wanted(Query query) {
    return Objects.requireNonNull(wording.get(query));
  }

  private Wanted word(Query query, Issuers issuers) {
    List<String> conditions =
        new ArrayList<>(Statements.ofDisclosure(query.disclosed(), query.allowed()));
    conditions.addAll(Statements.ofBounds(query, shelf.today()));
    String issuer = query.issuer();
    return new Wanted(
        Stack.IDEMIX, issuer, issuers.describe(issuer), query.type().id(), conditions);
  }

  /** Tries the credentials, setting one aside in each round. */
  private final class Search {
    private final Holder holder;
    private final List<HeldCredential> held;
    private final Map<String, HeldCredential> origins = new HashMap<>();
    private final Map<String, Credential> candidates = new LinkedHashMap<>();
    private final Map<HeldCredential, Cause> faults = new HashMap<>();

    Search(Holder holder, List<HeldCredential> held) {
      this.holder = holder;
      this.held = held;
      for (HeldCredential each : held) {
        for (String item : each.stack() == Stack.IDEMIX ? each.items() : List.<String>of()) {
          Credential credential = each.read(item, Credential::fromJson);
          origins.put(credential.id(), each);
          candidates.put(credential.id(), credential);
        }
      }
    }

    Optional<Disclosure> run(Consumer<Obstacle> obstacles) {
      while (true) {
        Selection selection =
            holder.startShowing(request, List.copyOf(candidates.values()), shelf.now());
        if (selection instanceof Selection.Ready found) {
          Selection.Ready ready = found.withoutOptional();
          Optional<Selection.Part> partial =
              ready.parts().stream()
                  .filter(part -> !part.disclosed().keySet().equals(part.query().disclosed()))
                  .findFirst();
          if (partial.isEmpty()) {
            return Optional.of(disclosure(ready));
          }
          setAside(partial.get().credential(), Cause.ABSENT_ATTRIBUTE);
        } else if (selection instanceof Selection.Unmet unmet) {
          Optional<Credential> nearest = unmet.nearest();
          nearest.ifPresent(credential -> reject(credential, unmet.reason()));
          unmet.requirement().alternatives().stream()
              .flatMap(query -> obstacle(query, nearest.isPresent()))
              .forEach(obstacles);
          return Optional.empty();
        }
      }
    }

    private void reject(Credential credential, Refusal reason) {
      setAside(
          credential,
          switch (reason) {
            case REVOKED -> Cause.REVOKED;
            case EXPIRED, KEY_EXPIRED -> Cause.EXPIRED;
            case STATEMENT_FALSE -> Cause.NOT_TRUE;
            case UNTRUSTED_ISSUER -> Cause.KEY_NOT_ACCEPTED;
            case MISSING_UPDATES, STALE_ACCUMULATOR, WRONG_ACCUMULATOR -> Cause.NO_REVOCATION_DATA;
            default -> Cause.MISSING;
          });
    }

    private void setAside(Credential credential, Cause cause) {
      candidates.remove(credential.id());
      faults.put(originOf(credential), cause);
    }

    private HeldCredential originOf(Credential credential) {
      return Objects.requireNonNull(origins.get(credential.id()));
    }

    /** None for a further credential that fails too: the library gives one cause. */
    private Stream<Obstacle> obstacle(Query query, boolean triedOne) {
      Wanted wanted = wanted(query);
      Optional<HeldCredential> own = wanted.among(held);
      Optional<Cause> fault = own.map(faults::get);
      if (fault.isPresent()) {
        return Stream.of(wanted.obstacle(fault.get(), own.orElseThrow().name()));
      }
      boolean untold = triedOne && own.filter(origins::containsValue).isPresent();
      return untold ? Stream.empty() : Stream.of(wanted.lacking(held));
    }

    private Disclosure disclosure(Selection.Ready ready) {
      List<Requirement> required =
          request.requirements().stream().filter(each -> !each.optional()).toList();
      List<Disclosure.Part> parts = new ArrayList<>();
      for (Selection.Part part : ready.parts()) {
        List<Query> alternatives = required.get(parts.size()).alternatives();
        parts.add(
            new Disclosure.Part(
                originOf(part.credential()),
                part.disclosed(),
                Statements.ofBounds(part.query(), shelf.today()),
                wanted(part.query())
                    .passingOver(
                        alternatives.subList(0, alternatives.indexOf(part.query())).stream()
                            .map(IdemixAsk.this::wanted)
                            .toList())));
      }
      return new Disclosure(opened, parts, request.wantsPseudonym(), () -> prove(ready));
    }

    private String prove(Selection.Ready ready) {
      ready.parts().forEach(part -> shelf.update(originOf(part.credential()), part.credential()));
      return holder.finishShowing(ready, audience).toJson();
    }
  }
}
