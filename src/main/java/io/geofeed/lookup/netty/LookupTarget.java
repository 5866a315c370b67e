package io.geofeed.lookup.netty;

import org.jspecify.annotations.Nullable;

/**
 * What a request line asks of the routes in this package.
 *
 * @param address still percent-encoded; empty for forward-auth
 * @param query without its {@code ?}; empty if there is none
 */
record LookupTarget(Route route, String address, String query) {
  enum Route {
    ANSWER,
    COUNTRY,
    FORWARD_AUTH
  }

  private static final String LOOKUP = "/api/v1/lookup/";
  private static final String FORWARD_AUTH = "/api/v1/forward-auth";

  /** Null if the request is another route's. The base path is empty, or as in {@code /geo}. */
  static @Nullable LookupTarget parse(String method, String target, String basePath) {
    int mark = target.indexOf('?');
    String path = mark < 0 ? target : target.substring(0, mark);
    String query = mark < 0 ? "" : target.substring(mark + 1);
    int start = pathStart(path);
    if (!path.startsWith(basePath, start)) {
      return null;
    }
    start += basePath.length();
    if (path.startsWith(LOOKUP, start)) {
      return method.equals("GET") || method.equals("HEAD")
          ? lookup(path.substring(start + LOOKUP.length()), query)
          : null;
    }
    int end = start + FORWARD_AUTH.length();
    return path.startsWith(FORWARD_AUTH, start) && (end == path.length() || path.charAt(end) == '/')
        ? new LookupTarget(Route.FORWARD_AUTH, "", query)
        : null;
  }

  /** Skips the scheme and host of an absolute-form target (RFC 9112 section 3.2.2). */
  private static int pathStart(String path) {
    if (path.startsWith("/")) {
      return 0;
    }
    return path.regionMatches(true, 0, "http://", 0, 7)
            || path.regionMatches(true, 0, "https://", 0, 8)
        ? path.indexOf('/', path.indexOf("//") + 2)
        : -1;
  }

  private static @Nullable LookupTarget lookup(String path, String query) {
    String rest = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    int slash = rest.indexOf('/');
    if (slash < 0) {
      return new LookupTarget(Route.ANSWER, rest, query);
    }
    String below = rest.substring(slash + 1);
    if (below.equals("country")) {
      return new LookupTarget(Route.COUNTRY, rest.substring(0, slash), query);
    }
    // No route's name starts with a digit: this is a prefix, and is refused as no address.
    return !below.isEmpty() && Character.isDigit(below.charAt(0))
        ? new LookupTarget(Route.ANSWER, rest, query)
        : null;
  }
}
