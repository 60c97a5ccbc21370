package org.latchkey.demo.internal;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/** What a demo generates at its first start, and needs at every later one. */
final class Secrets {
  private static final int VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Of the user {@code admin} in the realm {@code master}. */
  final String adminPassword;

  /** Of the service account that the demo sets the realms up with. */
  final String setUpSecret;

  private Secrets(String adminPassword, String setUpSecret) {
    this.adminPassword = adminPassword;
    this.setUpSecret = setUpSecret;
  }

  static Secrets generate() {
    return new Secrets(newSecret(), newSecret());
  }

  /** In hexadecimal, which no shell, form or option parser takes for anything else. */
  static String newSecret() {
    byte[] bytes = new byte[16];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  static Secrets read(Path file) throws IOException {
    JsonNode stored;
    try {
      stored = JSON.readTree(Files.readAllBytes(file));
    } catch (JacksonException | CharConversionException e) {
      throw damaged(file);
    }
    if (stored.path("version").intValue() > VERSION) {
      throw DemoFailure.unreadable(file + " was written by a newer Latchkey.");
    }
    return new Secrets(secret(stored, "adminPassword", file), secret(stored, "setUpSecret", file));
  }

  void write(Path file) throws IOException {
    JsonNode stored =
        JSON.createObjectNode()
            .put("version", VERSION)
            .put("adminPassword", adminPassword)
            .put("setUpSecret", setUpSecret);
    PrivateFiles.write(file, stored.toPrettyString() + "\n");
  }

  private static String secret(JsonNode stored, String name, Path file) {
    String value = stored.path(name).textValue();
    if (value == null || value.isEmpty()) {
      throw damaged(file);
    }
    return value;
  }

  private static DemoFailure damaged(Path file) {
    return DemoFailure.unreadable(
        file + " is damaged. Restore it, or choose another folder with --data.");
  }
}
