package org.latchkey.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.latchkey.protocols.SharedFolder;
import org.latchkey.tests.story.Reply;

/** Holds requests and replies to an OpenAPI 3.0 file. Paths are written as in that file. */
public final class OpenApi {
  private static final String NAME = "https://openapi.invalid/file.json";
  private static final String JSON = "application/json";
  private static final String BODY = "/content/application~1json/schema";

  private final JsonNode file;
  private final SchemaRegistry schemas;

  private OpenApi(JsonNode file) {
    this.file = file;
    schemas =
        SchemaRegistry.withDefaultDialect(
            Dialects.getOpenApi30(), registry -> registry.schemas(Map.of(NAME, file.toString())));
  }

  /** One of CAMARA's files, such as {@code sim-swap-2.1.0}. Without it the test is skipped. */
  public static OpenApi camara(String name) {
    try {
      var path = SharedFolder.resolve("vectors/mobile-connect/camara/" + name + ".yaml");
      return new OpenApi(new YAMLMapper().readTree(path.toFile()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void assertRequest(String method, String path, Map<String, String> headers, String body) {
    Map<String, String> sent = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    sent.putAll(headers);
    String operation = operation(method, path);
    for (int index = 0; index < file.at(operation + "/parameters").size(); index++) {
      String parameter = follow(operation + "/parameters/" + index);
      assertHeader(parameter, sent.get(file.at(parameter + "/name").asText()));
    }
    if (file.at(operation + "/requestBody" + BODY).isMissingNode()) {
      assertThat(body).as("the body of a request that takes none").isEmpty();
    } else {
      assertThat(sent.get("Content-Type")).startsWith(JSON);
      assertFits(operation + "/requestBody" + BODY, body);
    }
  }

  /** Fails also for a status that the file does not list. */
  public void assertReply(String method, String path, Reply reply) {
    String response = follow(operation(method, path) + "/responses/" + reply.status());
    for (var header : file.at(response + "/headers").properties()) {
      assertHeader(
          follow(response + "/headers/" + header.getKey()),
          reply.headers().firstValue(header.getKey()).orElse(null));
    }
    assertThat(reply.header("Content-Type")).startsWith(JSON);
    assertFits(response + BODY, reply.body());
  }

  private void assertHeader(String declaration, String value) {
    if (value == null) {
      assertThat(file.at(declaration + "/required").asBoolean())
          .as("the missing header %s is required", declaration)
          .isFalse();
    } else {
      assertFits(declaration + "/schema", TextNode.valueOf(value).toString());
    }
  }

  private void assertFits(String pointer, String json) {
    Schema schema = schemas.getSchema(SchemaLocation.of(NAME + "#" + pointer));
    var violations =
        schema.validate(
            json,
            InputFormat.JSON,
            context -> context.executionConfig(config -> config.formatAssertionsEnabled(true)));
    assertThat(violations).as("%s against %s", json, pointer).isEmpty();
  }

  private String operation(String method, String path) {
    return follow("/paths/" + path.replace("/", "~1") + "/" + method.toLowerCase(Locale.ROOT));
  }

  /** The place itself, or the one that it refers to. */
  private String follow(String pointer) {
    JsonNode place = file.at(pointer);
    assertThat(place.isObject()).as("the file has %s", pointer).isTrue();
    return place.has("$ref") ? place.get("$ref").asText().substring(1) : pointer;
  }
}
