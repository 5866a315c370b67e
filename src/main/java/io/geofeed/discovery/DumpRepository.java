package io.geofeed.discovery;

import io.geofeed.database.Sql;
import io.geofeed.registry.RegistryObjectRepository;
import java.time.Clock;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The copy of each dump that is in use, and why a newer one is not. */
@Repository
class DumpRepository {
  private final JdbcClient jdbc;
  private final RegistryObjectRepository objects;
  private final Clock clock;

  DumpRepository(JdbcClient jdbc, RegistryObjectRepository objects, Clock clock) {
    this.jdbc = jdbc;
    this.objects = objects;
    this.clock = clock;
  }

  DiscoveryStatus.Dump get(String url) {
    return jdbc.sql("SELECT * FROM registry_dump WHERE url = ?")
        .param(url)
        .query(DiscoveryStatus.Dump.class)
        .optional()
        .orElse(new DiscoveryStatus.Dump(url, null, 0, 0, 0, 0, null, null, null));
  }

  /** Stores a run's dumps, and forgets those that are no longer configured. */
  void replaceAll(List<DumpUpdate> updates) {
    jdbc.sql("DELETE FROM registry_dump WHERE url <> ALL (?::text[]) RETURNING url")
        .param(Sql.array(updates, DumpUpdate::url))
        .query(String.class)
        .set()
        .forEach(gone -> objects.replaceDump(gone, List.of()));
    for (DumpUpdate update : updates) {
      jdbc.sql(
              "INSERT INTO registry_dump (url, problem) VALUES (?, ?) ON CONFLICT (url) DO UPDATE SET problem = excluded.problem")
          .param(update.url())
          .param(update instanceof DumpUpdate.Refused refused ? refused.problem() : null)
          .update();
      if (update instanceof DumpUpdate.Changed changed) {
        store(changed);
      }
    }
  }

  private void store(DumpUpdate.Changed dump) {
    objects.replaceDump(dump.url(), dump.references());
    jdbc.sql(
            "UPDATE registry_dump SET etag = ?, last_modified = ?, read_at = ?, objects = ?, referring = ?, flawed = ?, skipped = ? WHERE url = ?")
        .param(dump.etag())
        .param(dump.lastModified())
        .params(
            Sql.time(clock.instant()),
            dump.totals().objects(),
            dump.usableReferences(),
            dump.references().size() - dump.usableReferences(),
            dump.totals().skipped(),
            dump.url())
        .update();
  }
}
