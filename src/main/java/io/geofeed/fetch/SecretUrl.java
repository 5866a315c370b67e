package io.geofeed.fetch;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A URL whose query or user name may hold a key, so that only a masked form is shown or stored. */
public final class SecretUrl {
  private static final String MASK = "***";
  private static final Pattern QUERY_VALUE = Pattern.compile("(?<=[?&])([^=&]*=)?([^&]*)");
  private static final Pattern USER_INFO = Pattern.compile("(?<=://)(?:[^/?:@]*:)?([^/?]*)@");

  /** Shorter values, such as a format or a version, would be found in any text. */
  private static final int SHORTEST_SECRET = 6;

  private final String url;

  public SecretUrl(String url) {
    this.url = url;
  }

  /** The whole URL, for the fetcher alone. */
  public String reveal() {
    return url;
  }

  /** A message without this URL's secrets, and without the query of any URL that it quotes. */
  public String scrub(String message) {
    String text = message.replaceAll("\\?[^\\s,]+", "?" + MASK);
    int query = url.indexOf('?');
    List<String> secrets =
        new ArrayList<>(USER_INFO.matcher(url).results().map(match -> match.group(1)).toList());
    if (query >= 0) {
      QUERY_VALUE
          .matcher(url.substring(query))
          .results()
          .forEach(match -> secrets.add(match.group(2)));
    }
    for (String secret : secrets) {
      text = secret.length() < SHORTEST_SECRET ? text : text.replace(secret, MASK);
    }
    return text;
  }

  /** With the user name, the password and each value of the query masked. */
  @Override
  public String toString() {
    int query = url.indexOf('?');
    String head =
        USER_INFO.matcher(query < 0 ? url : url.substring(0, query)).replaceFirst(MASK + "@");
    return query < 0
        ? head
        : head + QUERY_VALUE.matcher(url.substring(query)).replaceAll("$1" + MASK);
  }
}
