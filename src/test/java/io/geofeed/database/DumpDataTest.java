package io.geofeed.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import io.geofeed.testing.ServiceTestBase;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.program.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

class DumpDataTest extends ServiceTestBase {
  @TempDir Path folder;

  @Test
  void everyRowArrivesAndNothingIsOverwritten() throws IOException {
    String feed = feed("/a", "192.0.2.0/24,CH,,Zürich,\n\\.\n\\echo :x\t'$$\n");
    publisher.serve("/a", "192.0.2.0/24,CH,,Genève,\n\\.\n");
    api.refresh(feed);
    HikariDataSource pool = service.bean(HikariDataSource.class);
    TestDatabase source =
        new TestDatabase(pool.getJdbcUrl(), pool.getUsername(), pool.getPassword());
    Path dump = folder.resolve("geofeed.sql");
    Files.writeString(dump, psql(source, Path.of("tools/dump-data.sql")));

    TestDatabase target = TestDatabase.create();
    Flyway.configure().dataSource(target.dataSource()).target("2").load().migrate();
    assertThat(psql(target, dump)).contains("of another release");
    Flyway.configure().dataSource(target.dataSource()).load().migrate();
    assertThat(psql(target, dump)).isEqualToIgnoringNewLines("The data is loaded.");
    assertThat(psql(target, dump)).contains("already has feeds");
    assertThat(contents(target)).containsKey("finding").isEqualTo(contents(source));
  }

  private static Map<String, Object> contents(TestDatabase database) {
    JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
    Map<String, Object> contents = new TreeMap<>();
    for (String table :
        jdbc.queryForList(
            "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ 'flyway|service_rules'",
            String.class)) {
      contents.put(table, jdbc.queryForList("SELECT t::text FROM " + table + " t ORDER BY 1"));
    }
    contents.put(
        "sequences",
        jdbc.queryForList("SELECT sequencename, last_value FROM pg_sequences ORDER BY 1"));
    contents.put(
        "keys",
        jdbc.queryForList(
            "SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint ORDER BY 1, 2"));
    return contents;
  }

  private static String psql(TestDatabase database, Path script) throws IOException {
    String url = database.url().replaceAll("^jdbc:|\\?.*", "");
    ProcessBuilder psql =
        new ProcessBuilder(Programs.require("psql").toString(), "-Xqwf", script.toString(), url);
    psql.environment().put("PGUSER", database.username());
    psql.environment().put("PGPASSWORD", database.password());
    return new String(
        psql.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8);
  }
}
