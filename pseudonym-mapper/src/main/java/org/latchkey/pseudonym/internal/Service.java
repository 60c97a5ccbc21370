package org.latchkey.pseudonym.internal;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.models.ProtocolMapperModel;

/**
 * Whoever knows a user by one subject: a client, or the clients that an admin put in one sector.
 *
 * @param kind keeps a sector apart from a client whose id is the sector's name
 */
record Service(String kind, String name) {
  /** The mapper's setting. Empty by default, so that no two clients share a subject. */
  static final String SECTOR = "sector";

  static Service client(String internalId) {
    return new Service("client", internalId);
  }

  static Service sector(String name) {
    return new Service("sector", name);
  }

  /**
   * Keycloak runs mappers of one priority in no fixed order, so each of a client's pseudonym
   * mappers has to reach the same answer: a sector on the client, else one on a scope, else none.
   */
  static Service of(
      String clientInternalId,
      Stream<ProtocolMapperModel> onClient,
      Stream<ProtocolMapperModel> onScopes) {
    return firstSector(onClient)
        .or(() -> firstSector(onScopes))
        .map(Service::sector)
        .orElseGet(() -> client(clientInternalId));
  }

  private static Optional<String> firstSector(Stream<ProtocolMapperModel> mappers) {
    return mappers
        .filter(PseudonymMapper::isInstance)
        .map(Service::sectorSetting)
        .filter(sector -> !sector.isEmpty())
        .min(Comparator.naturalOrder());
  }

  private static String sectorSetting(ProtocolMapperModel mapper) {
    Map<String, String> config = mapper.getConfig();
    String sector = config == null ? null : config.get(SECTOR);
    return sector == null ? "" : sector.strip();
  }
}
