package org.latchkey.protocols.uaf;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latchkey.protocols.Bytes;

/**
 * The authenticator models that a server lets people log in with, and the policies that say so. A
 * policy is empty when no authenticator could meet it.
 */
public final class AcceptedModels {
  private final List<MetadataStatement> models;

  private AcceptedModels(Stream<MetadataStatement> models) {
    this.models = models.toList();
  }

  /**
   * The chosen models, less those without metadata, revoked, or able to sign without verifying the
   * user (no verification, or presence alone).
   *
   * @param chosen the admin's choice; empty for every model in the metadata
   */
  public static AcceptedModels of(Metadata metadata, Collection<Aaid> chosen) {
    return new AcceptedModels(
        metadata.statements().stream()
            .filter(model -> chosen.isEmpty() || chosen.contains(model.aaid()))
            .filter(model -> !model.isRevoked() && model.verifiesUser()));
  }

  /** Those of these models that can confirm a text. */
  public AcceptedModels displayingText() {
    return new AcceptedModels(models.stream().filter(MetadataStatement::canDisplayText));
  }

  public boolean contains(Aaid aaid) {
    return models.stream().anyMatch(model -> model.aaid().equals(aaid));
  }

  /**
   * For a registration: any authenticator that holds none of the user's keys. A second-factor-only
   * model cannot be an account's first key, since it could not log in alone.
   */
  public Optional<Policy> forRegistration(Collection<KeyName> userKeys) {
    return policy(
        anyOf(model -> !userKeys.isEmpty() || !model.isSecondFactorOnly()),
        byModel(userKeys.stream()));
  }

  /** For an authentication that finds out who the user is. It names no key. */
  public Optional<Policy> forAnyUser() {
    return policy(anyOf(model -> !model.isSecondFactorOnly()), List.of());
  }

  /** For an authentication of a known user. It names their keys, and so reveals that they exist. */
  public Optional<Policy> forKeys(Collection<KeyName> userKeys) {
    return policy(byModel(userKeys.stream().filter(key -> contains(key.aaid()))), List.of());
  }

  private List<MatchCriteria> anyOf(Predicate<MetadataStatement> fit) {
    List<Aaid> aaids = models.stream().filter(fit).map(MetadataStatement::aaid).toList();
    return aaids.isEmpty() ? List.of() : List.of(MatchCriteria.of(aaids, List.of()));
  }

  private static List<MatchCriteria> byModel(Stream<KeyName> keys) {
    Map<Aaid, List<Bytes>> keyIds =
        keys.collect(
            Collectors.groupingBy(
                KeyName::aaid,
                LinkedHashMap::new,
                Collectors.mapping(KeyName::keyId, Collectors.toList())));
    return keyIds.entrySet().stream()
        .map(entry -> MatchCriteria.of(List.of(entry.getKey()), entry.getValue()))
        .toList();
  }

  private static Optional<Policy> policy(
      List<MatchCriteria> alternatives, List<MatchCriteria> disallowed) {
    return alternatives.isEmpty()
        ? Optional.empty()
        : Optional.of(new Policy(alternatives.stream().map(List::of).toList(), disallowed));
  }
}
