package org.latchkey.tests.openid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;

/** The npm package openid-client, as published, is all that a service needs. */
class OpenidClientIT extends FlowTest {
  private Service registration;
  private OpenidClient service;

  @BeforeEach
  void startService() {
    registration =
        realm.addService(
            Realm.unique("node"), "{'attributes': {'pkce.code.challenge.method': 'S256'}}");
    service = closeAfterTest(OpenidClient.as(registration, realm));
  }

  @Test
  void completesCodeFlowWithPkceThenUserInfoRefreshAndLogout() {
    Phone phone = realm.enrol("alice");

    JsonNode claims = service.redeem(phone.approve(browser.open(service.logIn("openid"))).goOn());
    JsonNode subject = claims.required("sub");
    assertThat(subject.asText()).matches("[0-9a-f]{64}");
    assertThat(claims.path("acr").asText()).isEqualTo("aal2");
    assertThat(Json.list(claims.path("amr"))).extracting(JsonNode::asText).contains("swk");
    assertThat(service.userInfo()).isEqualTo(Json.of(Map.of("sub", subject)));

    JsonNode refreshed = service.refresh();
    assertThat(refreshed.required("jti")).isNotEqualTo(claims.required("jti"));
    assertThat(refreshed.required("sub")).isEqualTo(subject);
    assertThat(service.userInfo().required("sub")).isEqualTo(subject);

    assertThat(browser.open(service.logOut()).url()).isEqualTo(registration.redirectUri());
    assertThatThrownBy(service::refresh).hasMessageContaining("invalid_grant");
    assertThatThrownBy(service::userInfo).hasMessageContaining("invalid_token");
    Tab silent = browser.open(service.logIn(Map.of("scope", "openid", "prompt", "none")));
    assertThatThrownBy(() -> service.redeem(silent)).hasMessageContaining("login_required");
  }

  @Test
  void getsTheScopesThatItAsksFor() {
    Phone phone = realm.enrol("bob");
    realm.user("bob").update("{'email': 'bob@example.org'}");

    service.redeem(phone.approve(browser.open(service.logIn("openid profile email"))).goOn());

    JsonNode bob = service.userInfo();
    assertThat(bob.path("preferred_username").asText()).isEqualTo("bob");
    assertThat(bob.path("email").asText()).isEqualTo("bob@example.org");
  }

  @Test
  void understandsARefusal() {
    Tab tab = realm.enrol("carol").deny(browser.open(service.logIn("openid"))).goOn();

    assertThatThrownBy(() -> service.redeem(tab)).hasMessageContaining("access_denied");
  }
}
