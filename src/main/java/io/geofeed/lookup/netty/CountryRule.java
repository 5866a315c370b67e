package io.geofeed.lookup.netty;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.format.Iso3166;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who forward-auth lets in, by its {@code allow} and {@code deny} parameters. Some proxies append
 * the visitor's query to their own, so no added parameter may let more in.
 *
 * @param allowed null for all
 */
record CountryRule(@Nullable Set<String> allowed, Set<String> denied) {
  /** The country of an address that has none. */
  static final String UNKNOWN = "ZZ";

  static CountryRule parse(String query) {
    Map<String, List<String>> parameters = QueryParser.parse(query);
    List<String> allow = parameters.getOrDefault("allow", List.of());
    if (allow.size() > 1) {
      throw new ServiceException(
          ErrorCode.BAD_REQUEST, "Give 'allow' once, with commas between the countries.");
    }
    return new CountryRule(
        allow.isEmpty() ? null : countries("allow", allow),
        countries("deny", parameters.getOrDefault("deny", List.of())));
  }

  /** A code that is none, such as UK, is an error: in {@code deny} it would block nobody. */
  private static Set<String> countries(String parameter, List<String> lists) {
    Set<String> codes = new HashSet<>();
    for (String list : lists) {
      for (String item : list.split(",", -1)) {
        String code = item.strip().toUpperCase(Locale.ROOT);
        if (!code.equals(UNKNOWN) && !Iso3166.isCountry(code)) {
          throw new ServiceException(
              ErrorCode.BAD_REQUEST,
              "'%s' has '%s', which is no country code. Give codes such as GB,US, or ZZ for unknown."
                  .formatted(parameter, item));
        }
        codes.add(code);
      }
    }
    return codes;
  }

  boolean admits(String country) {
    return (allowed == null || allowed.contains(country)) && !denied.contains(country);
  }
}
