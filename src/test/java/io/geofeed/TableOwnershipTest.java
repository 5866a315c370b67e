package io.geofeed;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** Each table has one writer. ArchUnit cannot see SQL, so this reads the sources. */
class TableOwnershipTest {
  private static final Pattern WRITE =
      Pattern.compile(
          "(?:INSERT\\s+INTO|DELETE\\s+FROM|TRUNCATE|(?<!DO |FOR |KEY )UPDATE)\\s+([a-z_]+)|copy\\.in\\(\\s*\"+\\s*([a-z_]+)");

  @Test
  void everyTableIsWrittenByExactlyOneClass() throws IOException {
    Map<String, Set<String>> writers = new TreeMap<>();
    try (Stream<Path> sources = Files.walk(Path.of("src/main/java"))) {
      for (Path source : sources.filter(Files::isRegularFile).toList()) {
        WRITE
            .matcher(Files.readString(source))
            .results()
            .map(write -> write.group(write.group(1) != null ? 1 : 2))
            .forEach(
                table ->
                    writers
                        .computeIfAbsent(table, name -> new TreeSet<>())
                        .add(source.getFileName().toString()));
      }
    }

    TestDatabase database = TestDatabase.create();
    Flyway.configure().dataSource(database.dataSource()).load().migrate();
    List<String> tables =
        new JdbcTemplate(database.dataSource())
            .queryForList(
                "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ 'flyway'",
                String.class);
    assertThat(writers)
        .containsOnlyKeys(tables)
        .allSatisfy((table, classes) -> assertThat(classes).as(table).hasSize(1));
  }
}
