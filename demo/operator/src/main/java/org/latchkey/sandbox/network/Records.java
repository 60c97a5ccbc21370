package org.latchkey.sandbox.network;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.latchkey.login.handoff.Handles;
import org.latchkey.sandbox.http.Json;

/** The values of one kind on the shelf. */
public final class Records<T> {
  private static final String FORMAT = "v1";
  private static final Instant NEVER = Instant.ofEpochMilli(Long.MAX_VALUE);

  private final Shelf shelf;
  private final Instant now;
  private final String kind;
  private final Class<T> type;

  Records(Shelf shelf, Instant now, String kind, Class<T> type) {
    this.shelf = shelf;
    this.now = now;
    this.kind = kind;
    this.type = type;
  }

  public Optional<T> get(String name) {
    return shelf
        .get(key(name))
        .filter(item -> now.isBefore(item.expiresAt()))
        .map(item -> Json.read(item.text(), type));
  }

  /** The value, which is made and kept if there is none yet. */
  public T getOrKeep(String name, Supplier<T> first) {
    return get(name).orElseGet(() -> keep(name, first.get()));
  }

  public Optional<T> take(String name) {
    Optional<T> value = get(name);
    remove(name);
    return value;
  }

  public T keep(String name, T value) {
    shelf.put(key(name), new Shelf.Item(Json.write(value), NEVER));
    return value;
  }

  public void put(String name, T value, Duration lifespan) {
    shelf.put(key(name), new Shelf.Item(Json.write(value), now.plus(lifespan)));
  }

  /** Gives the unguessable name under which the value now stands. */
  public String add(T value, Duration lifespan) {
    String name = Handles.random();
    put(name, value, lifespan);
    return name;
  }

  public void remove(String name) {
    shelf.remove(key(name));
  }

  private String key(String name) {
    return FORMAT + ":" + kind + ":" + name;
  }
}
