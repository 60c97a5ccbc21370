package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;
import org.latchkey.tests.harness.NodeScript;
import org.latchkey.tests.story.Json;
import org.latchkey.wallet.MockRealm;
import org.latchkey.wallet.Stack;

/** The web wallet's logic in Node, on a store in memory. The shapes are those of its wallet.js. */
final class NodePhone {
  static final String PAGE = MockRealm.WEB_WALLET + "/wallet/";

  private final NodeScript node;
  private final int id;

  NodePhone(NodeScript node) {
    this.node = node;
    this.id = node.call("create", Map.of("facet", MockRealm.WEB_WALLET)).asInt();
  }

  /** An opened link or code. */
  final class Request {
    final JsonNode question;

    private Request(JsonNode question) {
      this.question = question;
    }

    JsonNode approve() {
      return approve(Map.of());
    }

    JsonNode approve(Map<String, ?> choice) {
      return approve(choice, true);
    }

    /** Says yes to the preview in that stack. */
    JsonNode approve(Stack stack) {
      return approve(Map.of("disclosure", disclosure(question, stack)));
    }

    /** Says yes to a second question, without a second unlock. */
    JsonNode confirm(JsonNode disclosure) {
      return approve(Map.of("disclosure", disclosure), false);
    }

    /** Agrees to the fetch that a wallet far behind asks about. */
    Request update() {
      assertThat(question.get("needsUpdate").asBoolean()).as("it needs an update").isTrue();
      act("update", Map.of("request", question.get("request")));
      return this;
    }

    void refuse() {
      act("refuse", Map.of("request", question.get("request")));
    }

    private JsonNode approve(Map<String, ?> choice, boolean unlock) {
      return act(
          "approve",
          Map.of("request", question.get("request"), "choice", choice, "unlock", unlock));
    }
  }

  Request open(String link) {
    return new Request(act("open", Map.of("link", link)));
  }

  Request openCode(String realmUrl, String code) {
    return new Request(act("open", Map.of("realmUrl", realmUrl, "code", code)));
  }

  /** Gives the new account's id. */
  String enrol(String link) {
    return open(link).approve().at("/account/id").asText();
  }

  String enrolByOwnLink(String link) {
    return open(link).approve(Map.of("ownLink", true)).at("/account/id").asText();
  }

  /** As the page does it, with the refill that may follow. */
  JsonNode logIn(String link) {
    JsonNode account = open(link).approve().get("account");
    locked("refill", account.get("id"));
    return account;
  }

  JsonNode receive(String account) {
    return unlocked("receive", account, Map.of());
  }

  String addDevice(String account) {
    return unlocked("addDevice", account, PAGE).get("link").asText();
  }

  void forceForget(String account) {
    unlocked("forget", account, Map.of("force", true));
  }

  List<JsonNode> accounts() {
    return Json.list(locked("accounts"));
  }

  JsonNode unlocked(String operation, Object... args) {
    return act("unlocked", Map.of("operation", operation, "args", List.of(args)));
  }

  JsonNode locked(String operation, Object... args) {
    return act("locked", Map.of("operation", operation, "args", Arrays.asList(args)));
  }

  /** What is sealed. */
  JsonNode state() {
    return act("state", Map.of());
  }

  /** What is stored in the clear; a null node if there is no wallet yet. */
  JsonNode index() {
    return act("index", Map.of());
  }

  void load(JsonNode state) {
    act("load", Map.of("state", state));
  }

  /** Since the last call: the {@code progress} that was reported, or the {@code fetches} made. */
  List<JsonNode> take(String record) {
    return Json.list(act("take", Map.of("record", record)));
  }

  void moveClock(Duration ahead) {
    act("set", Map.of("secondsAhead", ahead.toSeconds()));
  }

  void fillStorage() {
    act("set", Map.of("isFull", true));
  }

  void setTimeout(Duration timeout) {
    act("set", Map.of("timeoutMillis", timeout.toMillis()));
    act("restart", Map.of());
  }

  /**
   * Closes the tab as soon as the realm has carried out a call of that route, and opens another.
   */
  void closeTabAt(String route, Executable operation) {
    act("set", Map.of("closesAt", route));
    assertThrows(NodeScript.Thrown.class, operation);
    act("set", Map.of("closesAt", false));
    act("restart", Map.of());
  }

  /** The first in that stack, of a question or a second question. */
  static JsonNode disclosure(JsonNode question, Stack stack) {
    return question
        .at("/showing/disclosures")
        .valueStream()
        .filter(disclosure -> disclosure.get("stack").asText().equals(stack.id()))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No " + stack + " in " + question));
  }

  /** Gives the failure, with its {@code params} and {@code detail}. */
  static JsonNode assertFails(String reason, Executable operation) {
    JsonNode failure = Json.of(assertThrows(NodeScript.Thrown.class, operation).getMessage());
    assertThat(failure.get("reason").asText()).as("%s", failure).isEqualTo(reason);
    return failure;
  }

  private JsonNode act(String action, Map<String, ?> argument) {
    return node.call("act", Map.of("phone", id, "action", action, "argument", argument));
  }
}
