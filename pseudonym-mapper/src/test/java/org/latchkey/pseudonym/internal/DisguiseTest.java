package org.latchkey.pseudonym.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.keycloak.representations.AccessToken;
import org.keycloak.util.JsonSerialization;

class DisguiseTest {
  private final Disguise disguise = new Disguise("pseudonym");
  private final AccessToken token = new AccessToken().subject("real-id").issuedFor("shop");

  @Test
  void subjectLeftByAnotherMapperIsGone() throws IOException {
    token.setOtherClaims("sub", "real-id");
    disguise.applyTo(token);
    assertThat(JsonSerialization.writeValueAsString(token))
        .containsOnlyOnce("\"sub\":\"pseudonym\"")
        .doesNotContain("real-id");
  }

  @Test
  void introspectionNamesTheUserByThePseudonym() {
    disguise.applyToIntrospection(token);
    assertThat(token.getSubject()).isEqualTo("pseudonym");
    assertThat(token.getOtherClaims()).containsEntry("username", "pseudonym");
  }

  @Test
  void grantedUserNameIsLeftForKeycloakToReport() {
    token.setPreferredUsername("alice");
    disguise.applyToIntrospection(token);
    assertThat(token.getOtherClaims()).doesNotContainKey("username");
  }

  @Test
  void userNameFromTheStockProfileScopeIsLeftToo() {
    token.setOtherClaims("preferred_username", "alice");
    disguise.applyToIntrospection(token);
    assertThat(token.getOtherClaims()).doesNotContainKey("username");
  }

  @Test
  void userNameThatTheAdminMappedIsKept() {
    token.setOtherClaims("username", "member 17");
    disguise.applyToIntrospection(token);
    assertThat(token.getOtherClaims()).containsEntry("username", "member 17");
  }

  @Test
  void serviceMayIntrospectItsOwnTokenThatHasNoAudience() {
    disguise.applyToIntrospection(token);
    assertThat(token.getAudience()).containsExactly("shop");
  }

  @Test
  void audienceThatTheAdminChoseIsNotWidened() {
    token.audience("warehouse");
    disguise.applyToIntrospection(token);
    assertThat(token.getAudience()).containsExactly("warehouse");
  }
}
