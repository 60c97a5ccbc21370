package org.latchkey.wallet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.Audience;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.protocols.idemix.Holder;
import org.latchkey.protocols.idemix.ProofRequest;
import org.latchkey.protocols.idemix.Query;
import org.latchkey.protocols.idemix.Refusal;
import org.latchkey.protocols.idemix.RefusedException;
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

  IdemixAsk(Keyring keyring, Shelf shelf, RealmClient verifier, Opened opened) {
    this.keyring = keyring;
    this.shelf = shelf;
    this.verifier = verifier;
    this.opened = opened;
    this.request = opened.members().message(Stack.IDEMIX.member, ProofRequest::fromJson);
    this.audience = opened.audience(service -> new Audience(verifier.realm.url(), service));
  }

  @Override
  public Stack stack() {
    return Stack.IDEMIX;
  }

  @Override
  public Optional<Disclosure> answer(
      WalletSecret secret, List<HeldCredential> held, Consumer<Obstacle> obstacles) {
    return new Search(new Holder(secret.idemix()), held).run(obstacles);
  }

  private Wanted wanted(Query query) {
    List<String> conditions =
        new ArrayList<>(Statements.ofDisclosure(query.disclosed(), query.allowed()));
    conditions.addAll(Statements.ofBounds(query, shelf.today()));
    String issuer = query.issuer();
    return new Wanted(
        Stack.IDEMIX, issuer, Wanted.issuerName(opened, issuer), query.type().id(), conditions);
  }

  /** Tries the credentials, setting aside or mending one in each round. */
  private final class Search {
    private final Holder holder;
    private final List<HeldCredential> held;
    private final Map<String, HeldCredential> origins = new HashMap<>();
    private final Map<String, Credential> candidates = new LinkedHashMap<>();
    private final Map<HeldCredential, Cause> faults = new HashMap<>();
    private final Set<String> caughtUp = new HashSet<>();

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
          if (unmet.reason() == Refusal.MISSING_UPDATES
              && caughtUp.add(nearest.orElseThrow().id())) {
            catchUp(nearest.orElseThrow());
          } else {
            nearest.ifPresent(credential -> reject(credential, unmet.reason()));
            unmet.requirement().alternatives().stream()
                .flatMap(query -> obstacle(query, nearest.isPresent()))
                .forEach(obstacles);
            return Optional.empty();
          }
        }
      }
    }

    /** The verifier's copy is enough: an accumulator is checked under the credential's own key. */
    private void catchUp(Credential behind) {
      try {
        Optional<Accumulator> all = accumulatorFor(behind);
        if (all.isPresent()) {
          Credential updated = behind.updatedTo(all.get());
          candidates.put(updated.id(), updated);
          keyring.runExclusively(() -> shelf.update(originOf(updated), updated));
        }
      } catch (RefusedException e) {
        reject(behind, e.reason());
      }
    }

    private Optional<Accumulator> accumulatorFor(Credential credential) {
      try {
        return verifier.copyOfCatalogue(credential.issuer()).types().stream()
            .flatMap(type -> type.idemix().stream())
            .filter(key -> key.key().equals(credential.key()))
            .flatMap(key -> key.accumulator().stream())
            .findFirst();
      } catch (WalletException unavailable) {
        // The next round reports it, and the other stack may still answer.
        return Optional.empty();
      }
    }

    private void reject(Credential credential, Refusal reason) {
      if (reason == Refusal.REVOKED) {
        keyring.runExclusively(() -> shelf.markRevoked(originOf(credential), credential));
      }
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
