package io.geofeed.feed;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.fetch.url.RawFileUrl;
import io.geofeed.fetch.url.UrlParser;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Locale;

/** The one spelling of a feed's URL, so that the same feed is not registered twice. */
public final class FeedUrl {
  private static final int MAX_LENGTH = 2000;

  private FeedUrl() {}

  /** Checks an {@code https:} or {@code file:} URL; drops its fragment and a default port. */
  public static String normalise(String text) {
    URI uri;
    try {
      uri = new URI(RawFileUrl.withTabInQuery(UrlParser.parse(text.strip())).toASCIIString());
    } catch (URISyntaxException e) {
      throw invalid(
          "is not valid: "
              + e.getReason()
              + (e.getIndex() < 0 ? "" : " at character " + (e.getIndex() + 1)));
    }
    if (uri.toString().length() > MAX_LENGTH) {
      throw invalid("is longer than " + MAX_LENGTH + " characters");
    }
    if ("file".equals(uri.getScheme())) {
      return uri.toString();
    }
    if (!"https".equalsIgnoreCase(uri.getScheme())) {
      throw invalid("must start with https://, so that nobody can alter the feed on its way");
    }
    if (!UrlParser.hasValidHostAndPort(uri)) {
      throw invalid("has no valid host name or port");
    }
    if (UrlParser.hasUserName(uri)) {
      throw invalid("must not contain a user name or password");
    }
    int port = UrlParser.port(uri);
    return "https://"
        + UrlParser.host(uri).toLowerCase(Locale.ROOT)
        + (port < 0 || port == 443 ? "" : ":" + port)
        + (uri.getRawPath().isEmpty() ? "/" : uri.getRawPath())
        + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
  }

  public static boolean isFile(String url) {
    return url.startsWith("file:");
  }

  /** Refuses a {@code file:} URL, which would let a caller read this machine's files. */
  public static void requireHttps(String url) {
    if (isFile(url)) {
      throw invalid("must start with https://; only geofeed.feeds can name a file");
    }
  }

  /** The URL to fetch: a relative {@code file:} URL is taken from the working directory. */
  public static URI resolve(String url) {
    URI uri = URI.create(url);
    return uri.isOpaque() ? Path.of(uri.getSchemeSpecificPart()).toAbsolutePath().toUri() : uri;
  }

  /** The server whose share of requests a fetch counts against. */
  static String host(String url) {
    return isFile(url)
        ? ""
        : RawFileUrl.of(URI.create(url)).getAuthority().replaceFirst("\\.(?=:|$)", "");
  }

  private static ServiceException invalid(String why) {
    return new ServiceException(ErrorCode.INVALID_URL, "url " + why + ".");
  }
}
