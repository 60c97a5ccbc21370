package org.latchkey.pseudonym.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycloak.models.ProtocolMapperModel;

class ServiceTest {
  @ParameterizedTest
  @NullAndEmptySource
  @ValueSource(strings = " \t")
  void withoutASectorTheClientIsTheService(String sector) {
    assertThat(Service.of("id", mappers(), mappers(sector))).isEqualTo(Service.client("id"));
  }

  @Test
  void mapperImportedWithNoSettingsAtAllHasNoSector() {
    var bare = mappers("").peek(mapper -> mapper.setConfig(null));
    assertThat(Service.of("id", mappers(), bare)).isEqualTo(Service.client("id"));
  }

  @Test
  void spacesAroundASectorDoNotCount() {
    assertThat(Service.of("id", mappers(" acme "), mappers())).isEqualTo(Service.sector("acme"));
  }

  @Test
  void sectorOnTheClientWinsOverOneOnAScope() {
    assertThat(Service.of("id", mappers("zenith"), mappers("acme")))
        .isEqualTo(Service.sector("zenith"));
  }

  @Test
  void orderOfTheMappersDoesNotMatter() {
    assertThat(Service.of("id", mappers(""), mappers("", "zenith", "acme")))
        .isEqualTo(Service.of("id", mappers(""), mappers("acme", "zenith", "")))
        .isEqualTo(Service.sector("acme"));
  }

  /** A self-registered client may add some stock mappers, with any settings it likes. */
  @Test
  void sectorSettingOfAnotherKindOfMapperIsIgnored() {
    var other = mappers("acme").peek(mapper -> mapper.setProtocolMapper("oidc-address-mapper"));
    assertThat(Service.of("id", other, mappers())).isEqualTo(Service.client("id"));
  }

  private static Stream<ProtocolMapperModel> mappers(String... sectors) {
    return Stream.of(sectors)
        .map(
            sector -> {
              var mapper = new ProtocolMapperModel();
              mapper.setProtocolMapper("latchkey-pseudonym-mapper");
              mapper.setConfig(Collections.singletonMap("sector", sector));
              return mapper;
            });
  }
}
