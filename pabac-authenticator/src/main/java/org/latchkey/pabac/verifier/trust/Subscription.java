package org.latchkey.pabac.verifier.trust;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.http.client.HttpClient;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.latchkey.login.Clock;
import org.latchkey.protocols.FormatException;

/** This node's knowledge of one issuer. A failed fetch leaves the last good copy in place. */
final class Subscription {
  private static final Logger LOG = Logger.getLogger(Subscription.class);
  private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

  private final String url;
  private final AtomicBoolean queued = new AtomicBoolean();
  private volatile @Nullable Copy copy;
  private volatile @Nullable String problem;
  private volatile Instant tried = Instant.EPOCH;

  Subscription(String url) {
    this.url = url;
  }

  Optional<Copy> copy() {
    return Optional.ofNullable(copy).filter(last -> last.isUsableAt(Clock.now()));
  }

  /** Why the last fetch failed. */
  Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /** Whether to fetch now. After a yes, the answer is no until {@link #fetch} has run. */
  boolean claimIfDue(TrustedIssuer issuer) {
    Instant now = Clock.now();
    boolean due =
        problem != null || now.isBefore(tried) || !now.isBefore(tried.plus(issuer.refresh()));
    return due && queued.compareAndSet(false, true);
  }

  synchronized void fetch(HttpClient http) {
    tried = Clock.now();
    try {
      copy = Copy.read(url, Download.catalogue(http, url, TIME_LIMIT), copy, Clock.now());
      problem = null;
    } catch (IOException | FormatException | IllegalArgumentException e) {
      String cause = Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
      if (!cause.equals(problem)) {
        LOG.warnf("The catalogue of the trusted issuer %s was not refreshed: %s", url, cause);
      }
      problem = cause;
    } finally {
      queued.set(false);
    }
  }
}
