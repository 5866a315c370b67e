package io.geofeed.registry.rdap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.geofeed.fetch.FetchException;
import io.geofeed.fetch.FetchRequest;
import io.geofeed.fetch.FetchResult;
import io.geofeed.fetch.Fetcher;
import io.geofeed.registry.RegistryUnavailableException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Sends queries at a pace that each server tolerates, and stays away when it says so. */
@Component
class RdapTransport {
  private static final int BURST = 10;
  private static final long MAX_BYTES = 4 << 20;
  private static final Duration TIMEOUT = Duration.ofSeconds(20);
  private static final Duration SHORT_WAIT = Duration.ofSeconds(5);
  private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

  /** A JSON body and where it came from, after redirects. */
  record Reply(JsonNode body, URI from) {}

  private record Pause(Instant until, String why) {}

  private final Fetcher fetcher;
  private final Clock clock;
  private final long gap;
  private final Cache<String, AtomicLong> turns = Caffeine.newBuilder().maximumSize(1000).build();
  private final Cache<String, Pause> pauses = Caffeine.newBuilder().maximumSize(1000).build();

  RdapTransport(Fetcher fetcher, Clock clock, RdapProperties settings) {
    this.fetcher = fetcher;
    this.clock = clock;
    this.gap = settings.gap().toNanos();
  }

  /** The reply, or nothing if the server answers with one of the statuses that mean "none". */
  Optional<Reply> get(URI url, Set<Integer> meaningNone) throws RegistryUnavailableException {
    String server = String.valueOf(url.getAuthority());
    for (boolean retried = false; ; retried = true) {
      awaitTurn(server);
      try {
        return Optional.of(send(url));
      } catch (FetchException e) {
        if (meaningNone.contains(e.status())) {
          return Optional.empty();
        }
        Duration wait =
            e.retryAfter() == null && e.status() == 429 ? Duration.ofMinutes(1) : e.retryAfter();
        if (wait == null) {
          throw new RegistryUnavailableException(requireNonNull(e.getMessage()), null);
        }
        if (retried || wait.compareTo(SHORT_WAIT) > 0) {
          wait = wait.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : wait;
          pauses.put(server, new Pause(clock.instant().plus(wait), requireNonNull(e.getMessage())));
          throw new RegistryUnavailableException(requireNonNull(e.getMessage()), wait);
        }
        long resume = System.nanoTime() + wait.toNanos();
        turn(server).accumulateAndGet(resume, Math::max);
      }
    }
  }

  private Reply send(URI url) throws FetchException, RegistryUnavailableException {
    FetchRequest request =
        FetchRequest.of(url)
            .withAccept("application/rdap+json, application/json")
            .withMaxBytes(MAX_BYTES)
            .withTimeout(TIMEOUT);
    try (FetchResult result = fetcher.fetch(request)) {
      // Some servers send Latin-1; a damaged name must not cost the whole answer.
      String text = new String(Files.readAllBytes(requireNonNull(result.body()).path()), UTF_8);
      return new Reply(JsonMapper.shared().readTree(text), result.finalUrl());
    } catch (JacksonException | IOException e) {
      throw new RegistryUnavailableException(url + " did not answer with JSON", null);
    }
  }

  private void awaitTurn(String server) throws RegistryUnavailableException {
    Pause pause = pauses.getIfPresent(server);
    if (pause != null && pause.until().isAfter(clock.instant())) {
      throw new RegistryUnavailableException(
          pause.why(), Duration.between(clock.instant(), pause.until()));
    }
    // A turn may lie in the past by a burst's length, which lets the first few queries go at once.
    long earliest = System.nanoTime() - BURST * gap;
    long turn = turn(server).updateAndGet(last -> Math.max(last, earliest) + gap);
    try {
      TimeUnit.NANOSECONDS.sleep(turn - System.nanoTime());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RegistryUnavailableException("the work was stopped", null);
    }
  }

  private AtomicLong turn(String server) {
    return turns.get(server, name -> new AtomicLong(Long.MIN_VALUE));
  }
}
