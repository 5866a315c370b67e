package io.geofeed.base.source;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The credit that goes wherever a base's data is shown, as the vendors' licences ask. */
public record Attribution(String text, @Nullable String url) {
  /** The vendor is told from the file or, since repackaged files do not name it, from its URL. */
  static Attribution of(BaseFile file, String shownUrl) {
    String name = shownUrl.substring(shownUrl.lastIndexOf('/') + 1);
    for (String clue : List.of(file.type(), file.description(), name, shownUrl)) {
      Attribution known = named(clue.toLowerCase(Locale.ROOT));
      if (known != null) {
        return known;
      }
    }
    return new Attribution("Data from the base database " + file.type(), null);
  }

  private static @Nullable Attribution named(String clue) {
    if (clue.contains("dbip") || clue.contains("db-ip")) {
      return new Attribution("IP Geolocation by DB-IP", "https://db-ip.com");
    }
    if (clue.contains("ipinfo")) {
      return new Attribution("IP address data powered by IPinfo", "https://ipinfo.io");
    }
    if (clue.contains("geolite") || clue.contains("geoip2")) {
      String product = clue.contains("geolite") ? "GeoLite2" : "GeoIP2";
      return new Attribution(
          "Includes " + product + " data created by MaxMind", "https://www.maxmind.com");
    }
    return null;
  }
}
