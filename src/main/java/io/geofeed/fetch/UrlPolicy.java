package io.geofeed.fetch;

import io.geofeed.common.PlainText;
import io.geofeed.fetch.url.UrlParser;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which URLs are requested, and where a redirect leads. */
enum UrlPolicy {
  /** Anything whose content is believed for where it comes from. */
  DATA("https"),

  /** An intermediate certificate. Its signature vouches for it, so it needs no TLS. */
  CERTIFICATE("https?");

  private static final Pattern RAW_BYTE = Pattern.compile("[\\x80-\\xff]");

  private final String schemes;

  UrlPolicy(String schemes) {
    this.schemes = schemes;
  }

  /** Why this URL is not requested, or null if it is. */
  @Nullable String problem(URI url) {
    if (url.getScheme() == null || !url.getScheme().matches("(?i)" + schemes)) {
      return "is not HTTPS";
    }
    if (!UrlParser.hasValidHostAndPort(url)) {
      return "has no valid host and port";
    }
    return UrlParser.hasUserName(url) ? "has a user name in it" : null;
  }

  URI redirect(URI from, int status, @Nullable String location) throws FetchException {
    String host = UrlParser.host(from);
    if (location == null || location.isEmpty()) {
      throw bad(host + " redirects without saying where to", status);
    }
    // Servers send raw UTF-8, which arrives here as one character for each byte.
    String reference =
        RAW_BYTE
            .matcher(location)
            .replaceAll(match -> "%%%02X".formatted((int) match.group().charAt(0)));
    // URI.resolve departs from RFC 3986 for an empty base path and for a query alone.
    URI base = from.getRawPath().isEmpty() ? from.resolve("/") : from;
    String problem;
    try {
      URI target =
          base.resolve(
              UrlParser.parse(
                  reference.startsWith("?") ? base.getRawPath() + reference : reference));
      problem = problem(target);
      if (problem == null) {
        return target;
      }
    } catch (URISyntaxException e) {
      problem = "is not a URL: " + e.getReason();
    }
    throw bad(
        host + " redirects to " + PlainText.oneLine(location, 200) + ", which " + problem, status);
  }

  static FetchException bad(String message, int status) {
    return new FetchException(FetchException.BAD_REDIRECT, message, status, null);
  }
}
