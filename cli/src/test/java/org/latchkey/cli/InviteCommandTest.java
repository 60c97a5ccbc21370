package org.latchkey.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InviteCommandTest {
  private final CannedServer keycloak = new CannedServer();
  private final Shell shell = new Shell();

  @TempDir Path data;

  private String demoJson() {
    return """
        {"url": "%s",
         "adminUser": "admin", "adminPassword": "p&ss w\u00f6rd"}
        """
        .formatted(keycloak.url());
  }

  @BeforeEach
  void startDemo() throws IOException {
    Files.writeString(data.resolve("demo.json"), demoJson());
    shell.environment.put("LATCHKEY_DATA", data.toString());
    keycloak.reply("token", 200, "{\"access_token\":\"access\",\"refresh_token\":\"refresh\"}");
    keycloak.reply(
        "invitations",
        201,
        "{\"link\":\"LINK\",\"userId\":\"7\",\"username\":\"alice\",\"expiresIn\":43200}");
  }

  @AfterEach
  void stopDemo() {
    keycloak.close();
  }

  private Shell.Result invite(String... options) {
    return shell.run(
        Stream.concat(Stream.of("invite", "alice", "--realm", "idc"), Stream.of(options))
            .toArray(String[]::new));
  }

  @Test
  void theLinkStandsAloneAndTheAdminIsLoggedOut() {
    Shell.Result result = invite("--attribute", "motto=a=b, c", "--lifespan", "60");

    assertThat(result.exitCode()).isZero();
    assertThat(result.out().lines()).containsExactly("LINK");
    assertThat(result.err()).contains("12 hours");
    assertThat(keycloak.routesCalled()).containsExactly("token", "invitations", "logout");
    assertThat(keycloak.calls.get(1))
        .isEqualTo(
            new CannedServer.Call(
                "/admin/realms/idc/latchkey-uaf/invitations",
                "Bearer access",
                """
                {"username":"alice","attributes":{"motto":"a=b, c"},"lifespanSeconds":60}"""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void demoJsonIsReadAsWindowsSavesIt(String charset) throws IOException {
    String saved = "\uFEFF" + demoJson().replace("\n", "\r\n");
    Files.writeString(data.resolve("demo.json"), saved, Charset.forName(charset));

    assertThat(invite("--json").json().get("userId").asText()).isEqualTo("7");
    assertThat(keycloak.calls.get(0).body()).endsWith("password=p%26ss%20w%C3%B6rd");
  }

  @Test
  void aMissingOrBrokenDemoJsonIsNamed() throws IOException {
    Files.writeString(data.resolve("demo.json"), "{}");
    invite().assertFailed(2, "\"url\" is missing");
    Files.writeString(data.resolve("demo.json"), "{\n// the demo\n}");
    invite().assertFailed(2, "not valid JSON (line 2)");
    Files.delete(data.resolve("demo.json"));
    invite().assertFailed(2, "Run ./latchkey demo");
  }

  @Test
  void theDemosPasswordGoesToNoOtherServer() {
    try (var other = new CannedServer()) {
      invite("--server", other.url()).assertFailed(2, "LATCHKEY_ADMIN_USER");
      assertThat(other.calls).isEmpty();
    }
    assertThat(invite("--server", keycloak.url() + "/").exitCode()).isZero();
  }

  @Test
  void aServersAdminComesFromTheEnvironmentAndThePrompt() {
    shell.typing("typed").environment.put("LATCHKEY_ADMIN_USER", "root");

    assertThat(invite("--server", keycloak.url()).exitCode()).isZero();
    assertThat(keycloak.calls.get(0).body()).endsWith("username=root&password=typed");
  }

  @Test
  void aTokenNeedsNoLogIn() {
    shell.environment.put("LATCHKEY_ADMIN_TOKEN", "given\n");

    assertThat(invite("--server", keycloak.url()).exitCode()).isZero();
    assertThat(keycloak.calls)
        .extracting(CannedServer.Call::authorization)
        .containsExactly("Bearer given");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          token       | 400 | {"error_description":"Invalid user credentials"} | Invalid user
          token       | 404 | <html>                                           | base URL
          invitations | 400 | {"error":"bad_request","message":"No such date."}| No such date.
          invitations | 401 | {"error":"HTTP 401 Unauthorized"}                | token
          invitations | 403 | {"error":"HTTP 403 Forbidden"}                   | may not manage
          invitations | 404 | {"error":"Realm not found."}                     | no realm idc
          invitations | 404 | {"error":"HTTP 404 Not Found"}                   | installed
          invitations | 502 | <html>                                           | HTTP 502
          """)
  void aRefusalNamesItsCause(String route, int status, String body, String cause) {
    keycloak.reply(route, status, body);

    Shell.Result result = invite();

    result.assertFailed(1, cause);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void aWrongCallSendsNothing() {
    invite("--attribute", "nameless").assertFailed(2, "NAME=VALUE");
    invite("--attribute", "a=1", "--attribute", "a=2").assertFailed(2, "twice");
    invite("--lifespan", "0").assertFailed(2, "above 0");
    invite("--server", keycloak.url() + "?x").assertFailed(2, "--server must not");
    shell.run("invite", "alice", "--realm", "..").assertFailed(2, "realm's name");

    assertThat(keycloak.calls).isEmpty();
  }
}
