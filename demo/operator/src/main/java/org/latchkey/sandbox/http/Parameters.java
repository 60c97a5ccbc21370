package org.latchkey.sandbox.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A query or a form, by OAuth's rules: an empty parameter is absent, and none may repeat. */
public final class Parameters {
  private final Map<String, List<String>> values = new HashMap<>();

  private Parameters() {}

  public static Parameters parse(String encoded) throws Refusal {
    var parameters = new Parameters();
    for (String pair : encoded.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (!pair.isEmpty()) {
        parameters
            .values
            .computeIfAbsent(decode(parts[0]), name -> new ArrayList<>())
            .add(parts.length == 2 ? decode(parts[1]) : "");
      }
    }
    return parameters;
  }

  /** Adds parameters to an address, which may have a query already. */
  public static String append(String url, Map<String, String> parameters) {
    return url + (url.contains("?") ? "&" : "?") + encode(parameters);
  }

  public static String encode(Map<String, String> parameters) {
    return new TreeMap<>(parameters)
        .entrySet().stream()
            .map(each -> each.getKey() + "=" + URLEncoder.encode(each.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
  }

  /** Whether it was sent, be it empty. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** The first value, for telling a caller of its mistake. */
  public Optional<String> first(String name) {
    return values.getOrDefault(name, List.of()).stream().findFirst().filter(v -> !v.isEmpty());
  }

  public Optional<String> optional(String name) throws Refusal {
    Refusal.require(values.getOrDefault(name, List.of()).size() <= 1, name + " is repeated.");
    return first(name);
  }

  public String required(String name) throws Refusal {
    return optional(name).orElseThrow(() -> Refusal.invalid(name + " is missing."));
  }

  /** The words of a required parameter such as {@code scope}. */
  public List<String> words(String name) throws Refusal {
    return List.of(required(name).split(" ", -1));
  }

  public Parameters withoutRepeats() throws Refusal {
    Refusal.require(
        values.values().stream().allMatch(each -> each.size() == 1), "A parameter is repeated.");
    return this;
  }

  private static String decode(String text) throws Refusal {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("A parameter has a broken percent-encoding.");
    }
  }
}
