package org.latchkey.sandbox.network;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.latchkey.sandbox.http.Dialect;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;

/** The faults that are still to happen, in the order given. */
public final class Faults {
  private static final String NAME = "ordered";
  private static final int OVERSIZE = 2 << 20;

  private final Records<Fault[]> stored;

  Faults(Network network) {
    stored = network.records("faults", Fault[].class);
  }

  public void order(Fault fault) throws Refusal {
    List<Fault> waiting = waiting();
    waiting.add(fault.completed());
    stored.keep(NAME, waiting.toArray(Fault[]::new));
  }

  public void clear() {
    stored.remove(NAME);
  }

  /** Uses up one of the faults ordered for this place. */
  public Optional<Fault> next(Fault.Place place) {
    List<Fault> waiting = waiting();
    Optional<Fault> next = waiting.stream().filter(fault -> fault.at() == place).findFirst();
    next.ifPresent(
        due -> {
          waiting.set(
              waiting.indexOf(due),
              new Fault(due.fault(), place, due.timesLeft() - 1, due.seconds()));
          stored.keep(
              NAME, waiting.stream().filter(left -> left.timesLeft() > 0).toArray(Fault[]::new));
        });
    return next;
  }

  /** Does an endpoint's work, or what has been ordered in its place. */
  public Reply serve(Fault.Place place, Dialect dialect, Dialect.Work work) {
    Supplier<Reply> proper = () -> dialect.answer(work);
    return next(place).map(fault -> spoil(fault, dialect, proper)).orElseGet(proper);
  }

  private static Reply spoil(Fault fault, Dialect dialect, Supplier<Reply> proper) {
    return switch (Objects.requireNonNull(fault.fault())) {
      case TOO_MANY_REQUESTS ->
          dialect.word(ordered(429, "too_many_requests")).with("Retry-After", "1");
      case SERVER_ERROR -> dialect.word(ordered(500, "server_error"));
      case UNAVAILABLE -> dialect.word(ordered(503, "temporarily_unavailable"));
      case DELAY -> proper.get().after(Duration.ofSeconds(Objects.requireNonNull(fault.seconds())));
      case EMPTY -> Reply.of(200, "application/json", "");
      case MALFORMED -> Reply.of(200, "application/json", "<html>The sandbox is out of order");
      case OVERSIZED -> padded(proper.get());
      default -> throw new IllegalStateException(fault + " belongs in an ID token");
    };
  }

  /** Still good JSON, so that only a limit on size refuses it. */
  private static Reply padded(Reply reply) {
    return reply.withBody(reply.body() + " ".repeat(OVERSIZE - reply.body().length()));
  }

  private static Refusal ordered(int status, String code) {
    return new Refusal(status, code, "The sandbox was told to fail.");
  }

  private List<Fault> waiting() {
    return new ArrayList<>(stored.get(NAME).map(Arrays::asList).orElse(List.of()));
  }
}
