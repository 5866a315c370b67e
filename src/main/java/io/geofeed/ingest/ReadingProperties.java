package io.geofeed.ingest;

import java.util.List;
import java.util.Locale;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** Reading rules that hold for all feeds. */
@ConfigurationProperties("geofeed.reading")
public record ReadingProperties(
    @DefaultValue("100000") int maxFindings, @DefaultValue List<String> extraRegions) {

  public ReadingProperties {
    if (maxFindings < 1 || maxFindings > 1_000_000) {
      throw new IllegalArgumentException("geofeed.reading.max-findings must be from 1 to 1000000");
    }
    extraRegions =
        extraRegions.stream().map(code -> code.strip().toUpperCase(Locale.ROOT)).sorted().toList();
    for (String code : extraRegions) {
      if (!code.matches("[A-Z]{2}-[A-Z0-9]{1,3}")) {
        throw new IllegalArgumentException(
            "geofeed.reading.extra-regions: '" + code + "' is not a code such as US-CA");
      }
    }
  }
}
