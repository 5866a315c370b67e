package io.geofeed.feed;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import java.util.regex.Pattern;

/**
 * {@code local:NAME}, the URL of a feed whose file the operator supplies. {@link FeedUrl} does not
 * accept it, so no registry, dump or redirect can name such a feed.
 */
public final class LocalUrl {

  /** The views in the database know it too. */
  private static final String SCHEME = "local:";

  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

  private LocalUrl() {}

  public static boolean isLocal(String url) {
    return url.strip().regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }

  public static String of(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new ServiceException(
          ErrorCode.INVALID_URL,
          "A local feed's name, as in local:office, has 1 to 100 letters, digits, dots, hyphens"
              + " and underscores, and starts with a letter or digit.");
    }
    return SCHEME + name;
  }

  /** The part after the scheme. */
  public static String name(String url) {
    return url.strip().substring(SCHEME.length());
  }

  /** The one spelling of any URL that an operator gives a feed. */
  static String normaliseAny(String url) {
    return isLocal(url) ? of(name(url)) : FeedUrl.normalise(url);
  }
}
