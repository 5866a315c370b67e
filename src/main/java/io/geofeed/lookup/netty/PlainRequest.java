package io.geofeed.lookup.netty;

import io.geofeed.security.token.Credentials;
import io.geofeed.web.CallerResolver;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A request to this package's routes in its plainest form: HTTP/1.1, well-formed, with no body and
 * nothing to negotiate. Whatever is not certainly that is for the full HTTP decoder to judge.
 *
 * @param request null while it is incomplete
 * @param length of the request, up to and with the blank line
 */
record PlainRequest(@Nullable LookupRequest request, int length) {
  /** Half of the full decoder's limit on headers. */
  static final int MAX_LENGTH = 4096;

  static final PlainRequest INCOMPLETE = new PlainRequest(null, 0);

  /** Without HEAD and CONNECT, whose responses are framed otherwise. */
  private static final List<String> METHODS =
      List.of("GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

  private static final String VERSION = " HTTP/1.1";

  /** The request that the text starts with, {@link #INCOMPLETE}, or null if it is not plain. */
  static @Nullable PlainRequest parse(String text, String basePath) {
    LookupTarget target = null;
    String authorization = null;
    String apiKey = null;
    String origin = null;
    String forwardedFor = "";
    for (int from = 0, end; (end = text.indexOf('\n', from) - 1) >= -1; from = end + 2) {
      if (end < from || text.charAt(end) != '\r' || !isPrintable(text, from, end)) {
        return null;
      }
      if (target == null) {
        target = target(text, end, basePath);
        if (target == null) {
          return null;
        }
      } else if (end == from) {
        Credentials credentials = Credentials.of(authorization, apiKey);
        return new PlainRequest(
            new LookupRequest(target, credentials, forwardedFor, origin), end + 2);
      } else if (!isHarmless(text, from, end)) {
        return null;
      } else if (authorization == null && has(text, from, Credentials.AUTHORIZATION + ":")) {
        authorization = value(text, from, end);
      } else if (apiKey == null && has(text, from, Credentials.API_KEY + ":")) {
        apiKey = value(text, from, end);
      } else if (origin == null && has(text, from, "origin:")) {
        origin = value(text, from, end);
      } else if (has(text, from, CallerResolver.FORWARDED_FOR + ":")) {
        forwardedFor = forwardedFor + "," + value(text, from, end);
      }
    }
    return text.length() < MAX_LENGTH && (target != null || mayStartAMethod(text))
        ? INCOMPLETE
        : null;
  }

  private static boolean mayStartAMethod(String text) {
    return METHODS.stream().anyMatch(method -> text.startsWith(method) || method.startsWith(text));
  }

  /** That of the request line, which has this length. */
  private static @Nullable LookupTarget target(String text, int length, String basePath) {
    int first = text.indexOf(' ');
    int second = length - VERSION.length();
    if (first < 0 || text.indexOf(' ', first + 1) != second || !text.startsWith(VERSION, second)) {
      return null;
    }
    String method = text.substring(0, first);
    return METHODS.contains(method)
        ? LookupTarget.parse(method, text.substring(first + 1, second), basePath)
        : null;
  }

  private static boolean isPrintable(String text, int from, int end) {
    for (int i = from; i < end; i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Whether a header has a valid name, and neither announces a body nor closes the connection. */
  private static boolean isHarmless(String text, int from, int end) {
    int colon = from;
    while (text.charAt(colon) == '-' || Character.isLetterOrDigit(text.charAt(colon))) {
      colon++;
    }
    if (colon == from
        || text.charAt(colon) != ':'
        || has(text, from, "transfer-encoding:")
        || has(text, from, "expect:")) {
      return false;
    }
    if (has(text, from, "connection:")) {
      return !value(text, from, end).toLowerCase(Locale.ROOT).contains("close");
    }
    return !has(text, from, "content-length:") || value(text, from, end).equals("0");
  }

  private static boolean has(String text, int at, String name) {
    return text.regionMatches(true, at, name, 0, name.length());
  }

  private static String value(String text, int from, int end) {
    return text.substring(text.indexOf(':', from) + 1, end).strip();
  }
}
