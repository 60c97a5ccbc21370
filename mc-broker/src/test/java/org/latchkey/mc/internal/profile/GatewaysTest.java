package org.latchkey.mc.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.mc.MockOperator.CLIENT;
import static org.latchkey.mc.MockOperator.fixture;
import static org.latchkey.mc.MockOperator.json;
import static org.latchkey.mc.MockOperator.troubleOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.mc.MockOperator;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.discovery.Finding;
import org.latchkey.mc.internal.wire.Hosts;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;

class GatewaysTest {
  private static final String REFERENCE = "https://reference.mobileconnect.io/mobileconnect";
  private static final Map<String, String> LINKS =
      Map.of(
          "issuer", "https://mno.example/",
          "authorization", "https://mno.example/authorize",
          "token", "https://mno.example/token",
          "jwks", "https://mno.example/jwks");

  private final MockOperator operator = new MockOperator();
  private final Gateways gateways =
      new Gateways(new Hosts(List.of("*.mobileconnect.io", "mno.example")), operator, operator);

  @ParameterizedTest
  @ValueSource(strings = {"identified-with-metadata", "identified-no-userinfo"})
  void gsmaMetadataOverridesTheLinks(String file) throws Exception {
    operator.replies(200, fixture("metadata/provider-metadata.json"));

    Gateway gateway = gateways.linkedBy(linksIn(file), CLIENT);

    assertThat(operator.calls.get(0).url())
        .hasToString(REFERENCE + "/discovery.php/openid-configuration");
    assertThat(gateway.issuer()).isEqualTo(REFERENCE);
    assertThat(gateway.keysUrl()).hasToString(REFERENCE + "/op.jwk");
    assertThat(gateway.version()).isEqualTo(Version.V1_2);
    assertThat(gateway.hints()).containsOnly("MSISDN", "ENCR_MSISDN", "PCR");
  }

  @Test
  void gsmaOperatorWithoutKeysIsRefused() {
    assertThatThrownBy(() -> gateways.linkedBy(linksIn("identified-v1.1"), CLIENT))
        .hasMessageContaining("no token could be verified");
  }

  @Test
  void operatorWithoutMetadataIsOnTheFirstProfile() throws OperatorFault {
    operator.replies(404, "");

    assertThat(gateways.linkedBy(LINKS, CLIENT).version()).isEqualTo(Version.V1_1);
    assertThat(operator.calls.get(0).url()).hasPath("/.well-known/openid-configuration");
  }

  @Test
  void metadataIsKeptForAWhileAndAFailureIsNot() throws OperatorFault {
    operator.replies(503, "").replies(200, "{}").replies(200, "{'mc_version': ['mc_v2.0']}");

    assertThat(troubleOf(() -> gateways.linkedBy(LINKS, CLIENT))).isEqualTo(Trouble.UNAVAILABLE);
    gateways.linkedBy(LINKS, CLIENT);
    assertThat(gateways.linkedBy(LINKS, CLIENT).version()).isEqualTo(Version.V1_1);
    operator.passes(Gateways.METADATA_LIFESPAN);
    assertThat(gateways.linkedBy(LINKS, CLIENT).version()).isEqualTo(Version.V2_0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "issuer",
        "authorization_endpoint",
        "token_endpoint",
        "jwks_uri",
        "userinfo_endpoint",
        "premiuminfo_endpoint"
      })
  void everyAddressMustBeOnAnAllowedHost(String member) {
    operator.replies(200, "{'" + member + "': 'https://else.example/'}");

    assertThatThrownBy(() -> gateways.linkedBy(LINKS, CLIENT))
        .hasMessage("else.example is not an allowed host");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", 'jwks_uri': 'https://mno.example/keys'"})
  void operatorCannotPoseAsAnotherThatIsAllowed(String keys) {
    operator.replies(200, "{'issuer': '" + REFERENCE + "'" + keys + "}");

    assertThatThrownBy(() -> gateways.linkedBy(LINKS, CLIENT))
        .hasMessageContaining("on its issuer's host");
  }

  @Test
  void metadataElsewhereIsNotFetched() {
    assertThat(troubleOf(() -> gateways.at(URI.create("https://else.example/"), CLIENT)))
        .isEqualTo(Trouble.UNSUPPORTED_OPERATOR);
    assertThat(operator.calls).isEmpty();
  }

  @Test
  void bestVersionInCommonIsTaken() throws OperatorFault {
    assertThat(Version.offeredBy(json("{'mc_version': ['mc_v1.1', 'mc_di_r2_v2.3', 'mc_v9']}")))
        .isEqualTo(Version.V2_3);
    assertThat(troubleOf(() -> Version.offeredBy(json("{'mc_version': ['mc_si_r2_v1.0']}"))))
        .isEqualTo(Trouble.UNSUPPORTED_OPERATOR);
  }

  private static Map<String, String> linksIn(String file) throws Exception {
    JsonNode reply = new Reply(200, fixture("discovery/" + file + ".json")).json();
    return ((Finding.Identified) Finding.read(reply)).links();
  }
}
