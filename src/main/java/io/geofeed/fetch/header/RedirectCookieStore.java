package io.geofeed.fetch.header;

import io.geofeed.fetch.url.UrlParser;
import java.net.URI;
import java.util.List;
import org.apache.hc.client5.http.cookie.BasicCookieStore;
import org.apache.hc.client5.http.cookie.Cookie;
import org.apache.hc.client5.http.cookie.CookieOrigin;
import org.apache.hc.client5.http.cookie.CookieSpec;
import org.apache.hc.client5.http.cookie.MalformedCookieException;
import org.apache.hc.client5.http.impl.cookie.RFC6265CookieSpecFactory;
import org.apache.hc.client5.http.psl.PublicSuffixMatcherLoader;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.MessageHeaders;

/**
 * The cookies that the redirects of one fetch set, by the rules of RFC 6265. A SharePoint link
 * needs them. The client's own cookie handling is off, because it logs each malformed cookie.
 */
public final class RedirectCookieStore {
  private final BasicCookieStore cookies = new BasicCookieStore();

  /** Loaded at the first cookie: the list of public suffixes is large. */
  private static final class Rules {
    static final CookieSpec SPEC =
        new RFC6265CookieSpecFactory(PublicSuffixMatcherLoader.getDefault()).create(null);
  }

  public void takeFrom(MessageHeaders redirect, URI url) {
    for (Header header : redirect.getHeaders("Set-Cookie")) {
      try {
        for (Cookie cookie : Rules.SPEC.parse(header, origin(url))) {
          Rules.SPEC.validate(cookie, origin(url));
          cookies.addCookie(cookie);
        }
      } catch (MalformedCookieException e) {
        // RFC 6265 section 5.3: a cookie that is malformed, or for another site, is ignored.
      }
    }
  }

  public void addTo(HttpRequest request, URI url) {
    List<Cookie> matching =
        cookies.getCookies().stream()
            .filter(cookie -> Rules.SPEC.match(cookie, origin(url)))
            .toList();
    if (!matching.isEmpty()) {
      Rules.SPEC.formatCookies(matching).forEach(request::addHeader);
    }
  }

  private static CookieOrigin origin(URI url) {
    boolean secure = "https".equalsIgnoreCase(url.getScheme());
    // Cookies do not tell ports apart.
    return new CookieOrigin(UrlParser.host(url), 0, url.getRawPath(), secure);
  }
}
