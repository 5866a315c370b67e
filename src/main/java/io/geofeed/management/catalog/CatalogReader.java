package io.geofeed.management.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.common.ServiceException;
import io.geofeed.common.StartupException;
import io.geofeed.feed.FeedInput;
import io.geofeed.feed.FeedSettings;
import io.geofeed.feed.FeedUrl;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;

/** Reads a catalog: CSV rows of name, URL, and AS numbers with spaces between them. */
final class CatalogReader {

  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setCommentMarker('#').setTrim(true).get();

  private CatalogReader() {}

  /** The settings that each feed is registered with, checked as an operator's would be. */
  static List<FeedSettings> read(CatalogProperties properties) {
    String file = properties.file();
    if (file != null && file.isBlank()) {
      return List.of();
    }
    Resource source =
        file == null
            ? new ClassPathResource("catalog.csv", CatalogReader.class)
            : new FileSystemResource(file);
    try (CSVParser rows = FORMAT.parse(new StringReader(source.getContentAsString(UTF_8)))) {
      return rows.stream().map(CatalogReader::settingsOf).toList();
    } catch (IOException | UncheckedIOException e) {
      throw invalid(file + " cannot be read: " + e);
    }
  }

  private static FeedSettings settingsOf(CSVRecord row) {
    String where = "row " + row.getRecordNumber();
    if (row.size() < 2 || row.size() > 3 || row.get(0).isEmpty()) {
      throw invalid(where + " must have a name, a URL, and AS numbers with spaces between them.");
    }
    List<@Nullable String> asns =
        row.size() < 3 || row.get(2).isEmpty()
            ? List.of()
            : Arrays.asList(row.get(2).split("\\s+"));
    try {
      String url = FeedUrl.normalise(row.get(1));
      FeedUrl.requireHttps(url);
      return FeedInput.ofOrigins(url, row.get(0), asns).toSettings();
    } catch (ServiceException e) {
      throw invalid(where + ": " + e.getMessage());
    }
  }

  private static StartupException invalid(String why) {
    return new StartupException("geofeed.catalog.file: " + why, "Correct the file or the setting.");
  }
}
