package io.geofeed.fetch.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.fetch.url.UrlParser;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.core5.http.HttpHost;
import org.jspecify.annotations.Nullable;

/**
 * The operator's HTTP proxy.
 *
 * @param exceptions hosts that are reached directly: globs in lower case, addresses and prefixes
 */
public record ProxySettings(
    HttpHost host, @Nullable UsernamePasswordCredentials credentials, List<String> exceptions) {
  private static final Pattern PROXY_URL =
      Pattern.compile(
          "(?i)(?:http://)?(?:([^:/]*)(?::(?!//)(.*))?@)?([\\w.-]+|\\[[0-9a-f:.]+])(?::([0-9]{1,5}))?/?");

  /** From Java's properties, else from the environment; null if neither names a proxy. */
  public static @Nullable ProxySettings from(
      Properties properties, Map<String, String> environment) {
    String host = properties.getProperty("https.proxyHost", "").strip();
    if (!host.isEmpty()) {
      String direct = properties.getProperty("http.nonProxyHosts", "localhost|127.*|[::1]");
      return new ProxySettings(
          host(host, properties.getProperty("https.proxyPort", "443"), "https.proxyPort"),
          credentials(
              properties.getProperty("https.proxyUser"),
              properties.getProperty("https.proxyPassword")),
          Stream.of(direct.split("\\|", -1)).map(ProxySettings::plain).toList());
    }
    String url = variable(environment, "https_proxy");
    if (url.isEmpty()) {
      return null;
    }
    Matcher parts = PROXY_URL.matcher(url);
    if (!parts.matches()) {
      // The value is not shown, as it may hold a password.
      throw new IllegalArgumentException(
          "HTTPS_PROXY must have the form http://[user:password@]host[:port]");
    }
    return new ProxySettings(
        host(parts.group(3), Objects.requireNonNullElse(parts.group(4), "80"), "HTTPS_PROXY"),
        credentials(decode(parts.group(1)), decode(parts.group(2))),
        Stream.of(variable(environment, "no_proxy").split("[,\\s]+", -1))
            .map(entry -> plain(entry.replaceFirst("^\\*?\\.", "")))
            .flatMap(entry -> Stream.of(entry, "*." + entry))
            .toList());
  }

  public boolean appliesTo(URI url) {
    String name = plain(UrlParser.host(url));
    int defaultPort = "http".equalsIgnoreCase(url.getScheme()) ? 80 : 443;
    String withPort = name + ":" + (UrlParser.port(url) < 0 ? defaultPort : UrlParser.port(url));
    return exceptions.stream().noneMatch(entry -> matches(entry, name) || matches(entry, withPort));
  }

  private static boolean matches(String entry, String name) {
    Prefix prefix = Prefix.tryParse(entry);
    if (prefix != null) {
      IpAddress address = IpAddress.tryParse(name);
      return address != null && prefix.contains(address);
    }
    return name.matches(Pattern.quote(entry).replace("*", "\\E.*\\Q"));
  }

  /** In lower case, without an IPv6 address's brackets or a name's final dot. */
  private static String plain(String host) {
    return host.strip().toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]|\\.$", "");
  }

  private static String variable(Map<String, String> environment, String name) {
    String value = environment.getOrDefault(name, "").strip();
    return value.isEmpty()
        ? environment.getOrDefault(name.toUpperCase(Locale.ROOT), "").strip()
        : value;
  }

  private static HttpHost host(String name, String port, String setting) {
    int number = port.matches("[0-9]{1,5}") ? Integer.parseInt(port) : 0;
    if (number < 1 || number > 65535) {
      throw new IllegalArgumentException(setting + ": the port must be from 1 to 65535");
    }
    return new HttpHost("http", plain(name), number);
  }

  private static @Nullable UsernamePasswordCredentials credentials(
      @Nullable String user, @Nullable String password) {
    return user == null
        ? null
        : new UsernamePasswordCredentials(
            user, Objects.requireNonNullElse(password, "").toCharArray());
  }

  /** Undoes percent-encoding. A plus, or a percent sign that starts no escape, is itself. */
  private static @Nullable String decode(@Nullable String text) {
    return text == null
        ? null
        : URLDecoder.decode(
            text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }
}
