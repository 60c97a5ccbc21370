package org.latchkey.dist;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.junit.jupiter.api.Test;

class TemplatesTest {
  @Test
  void roleAddsToListsAndToTheEntryOfTheSameAlias() throws Exception {
    JsonNode merged =
        Templates.merge(
            json(
                "{'name': 'a', 'scopes': ['x'], 'flows': [{'alias': 'top', 'steps': [{'step': 1}]}]}"),
            json(
                "{'name': 'b', 'scopes': ['y'], 'flows': [{'alias': 'top', 'steps': [{'step': 2}]}, {'alias': 'sub'}]}"));

    assertThat(merged)
        .isEqualTo(
            json(
                "{'name': 'b', 'scopes': ['x', 'y'], 'flows': [{'alias': 'top', 'steps': [{'step': 1}, {'step': 2}]}, {'alias': 'sub'}]}"));
  }

  private static JsonNode json(String text) throws Exception {
    return new ObjectMapper().readTree(text.replace('\'', '"'));
  }
}
