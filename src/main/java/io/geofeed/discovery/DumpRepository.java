package io.geofeed.discovery;

import static java.util.Objects.requireNonNull;

import io.geofeed.database.Sql;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryObjectRepository;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The copy of each dump that is in use, and why a newer one is not. */
@Repository
class DumpRepository {
  private final JdbcClient jdbc;
  private final RegistryObjectRepository objects;
  private final HintRepository hints;
  private final Clock clock;

  DumpRepository(
      JdbcClient jdbc, RegistryObjectRepository objects, HintRepository hints, Clock clock) {
    this.hints = hints;
    this.jdbc = jdbc;
    this.objects = objects;
    this.clock = clock;
  }

  DiscoveryStatus.Dump get(String url) {
    return jdbc.sql("SELECT * FROM registry_dump WHERE url = ?")
        .param(url)
        .query(DiscoveryStatus.Dump.class)
        .optional()
        .orElse(new DiscoveryStatus.Dump(url, null, 0, 0, 0, 0, null, null));
  }

  /** Stores a run's dumps, and forgets those that are no longer configured. */
  void replaceAll(List<DumpUpdate> updates) {
    jdbc.sql("DELETE FROM registry_dump WHERE url <> ALL (?::text[]) RETURNING url")
        .param(Sql.array(updates, DumpUpdate::url))
        .query(String.class)
        .set()
        .forEach(
            gone -> {
              objects.replaceDump(gone, List.of(), null);
              hints.replace(gone, List.of());
            });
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
    // A list's flawed objects give no authority either way, so they are shown without being
    // confirmed.
    Map<Boolean, List<RegistryObject>> isHint =
        dump.references().stream()
            .collect(
                Collectors.partitioningBy(object -> dump.totals().hints() && object.url() != null));
    objects.replaceDump(
        dump.url(), requireNonNull(isHint.get(false)), dump.totals().hints() ? null : dump.asOf());
    hints.replace(dump.url(), requireNonNull(isHint.get(true)));
    jdbc.sql(
            "UPDATE registry_dump SET validators = ?, read_at = ?, objects = ?, referring = ?, flawed = ?, skipped = ? WHERE url = ?")
        .param(dump.validators().encode())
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
