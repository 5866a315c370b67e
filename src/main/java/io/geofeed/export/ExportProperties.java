package io.geofeed.export;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** Readers pick the record layout by the MMDB's type, and most want it to end in "-City". */
@ConfigurationProperties("geofeed.export")
record ExportProperties(@DefaultValue("Geofeed-City") String mmdbType) {
  ExportProperties {
    if (!MmdbType.isValid(mmdbType)) {
      throw new IllegalArgumentException(
          "geofeed.export.mmdb-type must be one word, such as Geofeed-City");
    }
  }
}
