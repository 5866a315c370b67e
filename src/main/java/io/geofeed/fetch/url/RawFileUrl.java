package io.geofeed.fetch.url;

import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Publishers often give the address of a page that shows their file. This finds the file's own. */
public final class RawFileUrl {
  private static final Pattern GITHUB_BLOB = Pattern.compile("(/[^/]+/[^/]+)/blob(/[^/]+/.+)");
  private static final Pattern GIST = Pattern.compile("(/[^/]+/[0-9a-f]+)(/[0-9a-f]{40})?/?");
  private static final Pattern SHARED_SHEET =
      Pattern.compile(
          "/spreadsheets(?:/u/[0-9]+)?/d/([\\w-]{2,})(?:/(?:edit|view|preview|htmlview))?/?");
  private static final Pattern PUBLISHED_SHEET =
      Pattern.compile("/spreadsheets(?:/u/[0-9]+)?/d/((?:e/)?[\\w-]+)/pub(?:html)?/?");
  private static final Pattern TAB = Pattern.compile("(?:^|&)(gid=[0-9]+)(?:&|$)");

  /** With one of these, the host itself sends the file. */
  private static final Pattern ASKS_FOR_FILE = Pattern.compile("(?:^|&)(?:raw=|output=[ct]sv)");

  private RawFileUrl() {}

  /** The raw form of a GitHub file, a gist or a Google sheet. Any other URL stays as it is. */
  public static URI of(URI url) {
    String query = Objects.toString(url.getRawQuery(), "");
    if (!"https".equalsIgnoreCase(url.getScheme())
        || (url.getPort() != -1 && url.getPort() != 443)
        || UrlParser.hasUserName(url)
        || ASKS_FOR_FILE.matcher(query).find()) {
      return url;
    }
    String raw =
        switch (UrlParser.host(url).toLowerCase(Locale.ROOT).replaceFirst("\\.$", "")) {
          case "github.com", "www.github.com" -> blob(url.getRawPath());
          case "gist.github.com" -> gist(url.getRawPath());
          case "docs.google.com" -> sheet(url.getRawPath(), query);
          default -> null;
        };
    return raw == null ? url : URI.create(raw);
  }

  /** A sheet's link may name its tab only in the fragment, which a feed's URL does not keep. */
  public static URI withTabInQuery(URI url) {
    Matcher gid = TAB.matcher(Objects.toString(url.getRawFragment(), ""));
    String query = Objects.toString(url.getRawQuery(), "");
    if (!"docs.google.com".equalsIgnoreCase(url.getHost())
        || of(url).equals(url)
        || !gid.find()
        || TAB.matcher(query).find()) {
      return url;
    }
    return URI.create(
        url.toString().replaceFirst("\\??#.*", query.isEmpty() ? "?" : "&") + gid.group(1));
  }

  private static @Nullable String blob(String path) {
    Matcher blob = GITHUB_BLOB.matcher(path);
    return blob.matches()
        ? "https://raw.githubusercontent.com" + blob.group(1) + blob.group(2)
        : null;
  }

  private static @Nullable String gist(String path) {
    Matcher gist = GIST.matcher(path);
    return gist.matches()
        ? "https://gist.githubusercontent.com"
            + gist.group(1)
            + "/raw"
            + Objects.toString(gist.group(2), "")
        : null;
  }

  private static @Nullable String sheet(String path, String query) {
    String start = "https://docs.google.com/spreadsheets/d/";
    Matcher gid = TAB.matcher(query);
    String tab = gid.find() ? "&" + gid.group(1) : "";
    Matcher shared = SHARED_SHEET.matcher(path);
    if (shared.matches()) {
      return start + shared.group(1) + "/export?format=csv" + tab;
    }
    Matcher published = PUBLISHED_SHEET.matcher(path);
    return published.matches() ? start + published.group(1) + "/pub?output=csv" + tab : null;
  }
}
