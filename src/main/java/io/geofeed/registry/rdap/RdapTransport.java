package io.geofeed.registry.rdap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.geofeed.fetch.FetchException;
import io.geofeed.fetch.FetchRequest;
import io.geofeed.fetch.FetchResult;
import io.geofeed.fetch.Fetcher;
import io.geofeed.registry.RegistryUnavailableException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Sends one query, and follows its redirects itself, so that each hop is paced by its own server.
 */
@Component
class RdapTransport {
  private static final int MAX_REDIRECTS = 5;
  private static final int MAX_TRIES = 3;
  private static final long MAX_BYTES = 4 << 20;
  private static final Duration TIMEOUT = Duration.ofSeconds(20);

  /** A JSON body and where it came from, after redirects. */
  record Reply(JsonNode body, URI from) {}

  private final Fetcher fetcher;
  private final RdapPacer pacer;

  RdapTransport(Fetcher fetcher, RdapPacer pacer) {
    this.fetcher = fetcher;
    this.pacer = pacer;
  }

  /** The reply, or nothing if the server answers with one of the statuses that mean "none". */
  Optional<Reply> get(URI first, Set<Integer> meaningNone) throws RegistryUnavailableException {
    URI url = first;
    for (int redirects = 0, refusals = 0; ; ) {
      String server = serverOf(url);
      pacer.awaitTurn(server);
      try {
        return Optional.of(send(url));
      } catch (FetchException e) {
        String why = e.problem().message();
        if (e.redirect() != null) {
          if (++redirects > MAX_REDIRECTS) {
            throw new RegistryUnavailableException(
                first + " redirects more than " + MAX_REDIRECTS + " times", null);
          }
          accepted(url);
          url = e.redirect();
        } else if (meaningNone.contains(e.status())) {
          accepted(url);
          return Optional.empty();
        } else if (e.status() == 429 || e.retryAfter() != null) {
          // The next turn sits out a short pause, and throws for a long one.
          pacer.refused(
              server,
              ++refusals < MAX_TRIES ? e.retryAfter() : atLeastAMinute(e.retryAfter()),
              why);
        } else {
          throw new RegistryUnavailableException(why, null);
        }
      }
    }
  }

  /** Notes that the server gave a usable answer, and so is no longer refusing. */
  void accepted(URI from) {
    pacer.answered(serverOf(from));
  }

  /** Notes that the server has refused in a reply that looks like an answer. */
  void refused(URI from, String why) {
    pacer.refused(serverOf(from), null, why);
  }

  private static String serverOf(URI url) {
    return String.valueOf(url.getAuthority()).toLowerCase(Locale.ROOT);
  }

  private static @Nullable Duration atLeastAMinute(@Nullable Duration pause) {
    return pause == null || pause.toMinutes() < 1 ? null : pause;
  }

  private Reply send(URI url) throws FetchException, RegistryUnavailableException {
    FetchRequest request =
        FetchRequest.of(url)
            .withAccept("application/rdap+json, application/json")
            .withMaxBytes(MAX_BYTES)
            .withTimeout(TIMEOUT)
            .withoutRedirects();
    try (FetchResult result = fetcher.fetch(request)) {
      // Some servers send Latin-1; a damaged name must not cost the whole answer.
      String text = new String(Files.readAllBytes(requireNonNull(result.body()).path()), UTF_8);
      return new Reply(JsonMapper.shared().readTree(text), url);
    } catch (JacksonException | IOException e) {
      throw new RegistryUnavailableException(url + " did not answer with JSON", null);
    }
  }
}
