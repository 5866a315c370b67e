package io.geofeed.fetch.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the URLs that a browser takes and {@link URI} does not. {@link URI#getHost} is null for a
 * name with an underscore, so use {@link #host} and {@link #port} in its place.
 */
public final class UrlParser {
  /** Scheme, authority, path and query, after RFC 3986 appendix B. */
  private static final Pattern PARTS =
      Pattern.compile("(?s)([A-Za-z][A-Za-z0-9+.-]*:)?(?://([^/?#]*))?([^?#]*)(\\?[^#]*)?");

  private static final String ILLEGAL = "[\\p{Z}\"<>\\\\^`{|}]|%(?!\\p{XDigit}{2})";
  private static final Pattern ILLEGAL_IN_QUERY = Pattern.compile(ILLEGAL);
  private static final Pattern ILLEGAL_IN_PATH = Pattern.compile(ILLEGAL + "|[\\[\\]]");
  private static final Pattern NAME_AND_PORT = Pattern.compile("([^@:\\[]+)(:[0-9]*)?");
  private static final Pattern UNDERSCORED =
      Pattern.compile("(?:.*@)?(?=[^:]*_)(?!\\.|.*\\.\\.)([\\w.-]{1,254})(?::([0-9]{1,5})?)?");

  /** The JDK has IDNA2003, which turns a name with one of these into somebody else's name. */
  private static final Pattern DIFFERS_IN_IDNA2008 =
      Pattern.compile("[\\u00df\\u1e9e\\u03c2\\u200c\\u200d]");

  private UrlParser() {}

  /**
   * A URL or a relative reference. A valid one stays exactly as it is. In any other, the host is
   * put in its ASCII form, illegal characters are percent-encoded, and the fragment is dropped.
   */
  public static URI parse(String text) throws URISyntaxException {
    try {
      return new URI(text).parseServerAuthority();
    } catch (URISyntaxException e) {
      Matcher parts = PARTS.matcher(text);
      if (!parts.lookingAt()) {
        throw e;
      }
      return new URI(
          Objects.toString(parts.group(1), "")
              + (parts.group(2) == null ? "" : "//" + asciiAuthority(parts.group(2)))
              + escape(parts.group(3), ILLEGAL_IN_PATH)
              + escape(Objects.toString(parts.group(4), ""), ILLEGAL_IN_QUERY));
    }
  }

  /** Empty if the URL has no valid host. */
  public static String host(URI url) {
    Matcher underscored = underscored(url);
    return underscored == null ? Objects.toString(url.getHost(), "") : underscored.group(1);
  }

  /** -1 if the URL names none. */
  public static int port(URI url) {
    Matcher underscored = underscored(url);
    return underscored == null || underscored.group(2) == null
        ? url.getPort()
        : Integer.parseInt(underscored.group(2));
  }

  public static boolean hasValidHostAndPort(URI url) {
    return !host(url).isEmpty() && port(url) != 0 && port(url) <= 65535;
  }

  public static boolean hasUserName(URI url) {
    return Objects.toString(url.getRawAuthority(), "").contains("@");
  }

  private static @Nullable Matcher underscored(URI url) {
    if (url.getHost() != null || url.getRawAuthority() == null) {
      return null;
    }
    Matcher matcher = UNDERSCORED.matcher(url.getRawAuthority());
    return matcher.matches() ? matcher : null;
  }

  private static String asciiAuthority(String authority) throws URISyntaxException {
    Matcher parts = NAME_AND_PORT.matcher(authority);
    if (!parts.matches()) {
      return authority;
    }
    try {
      String name = URLDecoder.decode(parts.group(1).replace("+", "%2B"), UTF_8);
      if (DIFFERS_IN_IDNA2008.matcher(name).find()) {
        throw new URISyntaxException(authority, "This host name must be written in its xn-- form");
      }
      String ascii = IDN.toASCII(name, IDN.ALLOW_UNASSIGNED);
      // Decoding must not bring in a character that ends the host.
      if (ascii.matches("[\\w.-]+")) {
        return ascii + Objects.toString(parts.group(2), "");
      }
    } catch (IllegalArgumentException e) {
      throw new URISyntaxException(authority, "Malformed host name");
    }
    throw new URISyntaxException(authority, "Illegal character in host name");
  }

  private static String escape(String text, Pattern illegal) {
    HexFormat percent = HexFormat.of().withPrefix("%").withUpperCase();
    return illegal
        .matcher(text)
        .replaceAll(match -> percent.formatHex(match.group().getBytes(UTF_8)));
  }
}
