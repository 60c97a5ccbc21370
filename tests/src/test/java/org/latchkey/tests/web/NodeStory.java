package org.latchkey.tests.web;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.latchkey.tests.harness.NodeScript;

/** One Node process for a class, and an empty web wallet for each test. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class NodeStory {
  NodePhone phone;
  private NodeScript node;

  @BeforeAll
  void startNode() {
    node = NodeScript.start("wallet/web/test/core/phones.js");
  }

  @BeforeEach
  void takePhone() {
    phone = newPhone();
  }

  NodePhone newPhone() {
    return new NodePhone(node);
  }

  @AfterAll
  void stopNode() {
    if (node != null) {
      node.close();
    }
  }
}
