package io.geofeed.base.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.common.StartupException;
import io.geofeed.fetch.SecretUrl;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A configured URL, which may hold {@code {month}} and credentials. It prints without these. */
final class BaseUrl {
  private static final String MONTH = "{month}";

  private final SecretUrl secret;
  private final boolean file;
  private final @Nullable String authorization;

  BaseUrl(String text, BaseKind kind) {
    secret = new SecretUrl(text);
    file = text.startsWith("file:");
    try {
      URI url = expand(YearMonth.of(2000, 1));
      if (file) {
        // Throws for a URL that names no local path.
        var unused = Path.of(url);
      } else if (!"https".equalsIgnoreCase(url.getScheme()) || url.getHost() == null) {
        throw new IllegalArgumentException();
      }
      authorization = url.getRawUserInfo() == null ? null : basic(url.getUserInfo());
    } catch (IllegalArgumentException e) {
      // In a malformed URL there is no telling where a password ends, so only the name is shown.
      String tail = text.substring(text.lastIndexOf('@') + 1).split("[?#]", -1)[0];
      throw new StartupException(
          "%s has a value that is not a valid file: or https: URL. It ends in '%s'."
              .formatted(kind.setting(), tail.substring(tail.lastIndexOf('/') + 1)),
          "Write file:/path/to/base.mmdb or https://host/base.mmdb.gz. Percent-encode spaces,"
              + " commas, and any of @ / ? # % in a password.");
    }
  }

  private static String basic(String userInfo) {
    String pair = userInfo.contains(":") ? userInfo : userInfo + ":";
    return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
  }

  private URI expand(YearMonth month) {
    URI url = URI.create(secret.reveal().replace(MONTH, month.toString()));
    return file && url.isOpaque()
        ? Path.of(url.getSchemeSpecificPart()).toAbsolutePath().toUri()
        : url;
  }

  /** What to ask for, newest first, without user name and password. */
  List<URI> candidates(Instant now) {
    YearMonth month = YearMonth.from(now.atOffset(ZoneOffset.UTC));
    return Stream.of(month, month.minusMonths(1))
        .map(this::expand)
        .map(
            url ->
                url.getRawUserInfo() == null
                    ? url
                    : URI.create(url.toString().replaceFirst("//[^/]*@", "//")))
        .distinct()
        .toList();
  }

  boolean isFile() {
    return file;
  }

  /** The header that stands for the URL's user name and password. */
  @Nullable String authorization() {
    return authorization;
  }

  String scrub(String message) {
    return secret.scrub(message);
  }

  @Override
  public String toString() {
    return secret.toString();
  }
}
