package io.geofeed.fetch;

import io.geofeed.common.PlainText;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which URLs are requested, and where a redirect leads. */
final class UrlPolicy {
  private static final Pattern NEEDS_ESCAPE = Pattern.compile("[ \"<>^`{|}\\x80-\\xff]");

  private UrlPolicy() {}

  /** Why this URL is not requested, or null if it is. */
  static @Nullable String problem(URI url) {
    if (!"https".equalsIgnoreCase(url.getScheme())) {
      return "is not HTTPS";
    }
    if (url.getHost() == null || url.getPort() == 0 || url.getPort() > 65535) {
      return "has no valid host and port";
    }
    return url.getRawUserInfo() == null ? null : "has a user name in it";
  }

  static URI redirect(URI from, int status, @Nullable String location) throws FetchException {
    if (location == null || location.isEmpty()) {
      throw bad(from.getHost() + " redirects without saying where to", status);
    }
    // Servers send spaces and raw UTF-8, which arrives here as one character for each byte.
    String reference =
        NEEDS_ESCAPE
            .matcher(location)
            .replaceAll(match -> "%%%02X".formatted((int) match.group().charAt(0)));
    // URI.resolve departs from RFC 3986 for an empty base path and for a query alone.
    URI base = from.getRawPath().isEmpty() ? from.resolve("/") : from;
    String problem;
    try {
      URI target =
          base.resolve(
              new URI(reference.startsWith("?") ? base.getRawPath() + reference : reference));
      problem = problem(target);
      if (problem == null) {
        return target;
      }
    } catch (URISyntaxException e) {
      problem = "is not a URL";
    }
    throw bad(
        from.getHost() + " redirects to " + PlainText.oneLine(location, 200) + ", which " + problem,
        status);
  }

  static FetchException bad(String message, int status) {
    return new FetchException(FetchException.BAD_REDIRECT, message, status, null);
  }
}
