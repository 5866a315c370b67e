package io.geofeed.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpRequest;

/** The page being shown, and links to variants of it. Templates know it as {@code here}. */
record CurrentPage(String path, Map<String, String> query) {

  static CurrentPage of(ServerHttpRequest request) {
    return new CurrentPage(request.getPath().value(), request.getQueryParams().toSingleValueMap());
  }

  /** A query parameter, or empty text. */
  public String value(String name) {
    return requireNonNullElse(query.get(name), "");
  }

  public @Nullable String notice() {
    return Notice.text(query.get("notice"));
  }

  public boolean within(String section) {
    return path.equals(section) || path.startsWith(section + "/");
  }

  /** The start of this page's list, with one parameter changed; an empty value removes it. */
  public String with(String name, @Nullable Object value) {
    Map<String, String> changed = new LinkedHashMap<>(query);
    changed.remove("notice");
    changed.remove("after");
    changed.put(name, value == null ? "" : value.toString());
    String text =
        changed.entrySet().stream()
            .filter(entry -> entry.getValue() != null && !entry.getValue().isEmpty())
            .map(entry -> encode(entry.getKey()) + "=" + encode(entry.getValue()))
            .collect(joining("&"));
    return text.isEmpty() ? path : path + "?" + text;
  }

  /** This page again, without its notice. */
  public String again() {
    return with("after", value("after"));
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
