package io.geofeed.registry;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.geofeed.authority.ScopeUpdater;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.database.TransactionRunner;
import io.geofeed.database.copy.BinaryCopy;
import io.geofeed.database.copy.CopyEncoder;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.RangeSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The stored registry objects, and each replica's {@link RegistryMap} of them. */
@Repository
public class RegistryObjectRepository {
  private static final String COLUMNS = "first, last, url, flaw, name, modified, source";

  private final JdbcClient jdbc;
  private final BinaryCopy copy;
  private final TransactionRunner transactions;
  private final Cache<UUID, RegistryMap> maps =
      Caffeine.newBuilder().expireAfterAccess(Duration.ofMinutes(10)).softValues().build();

  RegistryObjectRepository(JdbcClient jdbc, BinaryCopy copy, TransactionRunner transactions) {
    this.jdbc = jdbc;
    this.copy = copy;
    this.transactions = transactions;
  }

  public RegistryMap map() {
    UUID generation =
        jdbc.sql("SELECT generation FROM registry_generation").query(UUID.class).single();
    RegistryMap map = maps.getIfPresent(generation);
    // The connection is taken first: a thread that waits for the load may be holding the last one.
    return map != null ? map : transactions.snapshot(() -> load(generation));
  }

  private synchronized RegistryMap load(UUID generation) {
    RegistryMap map = maps.getIfPresent(generation);
    if (map == null) {
      maps.invalidateAll();
      List<RegistryObject> objects = new ArrayList<>();
      List<IpRange> dumped = new ArrayList<>();
      jdbc.sql(
              "SELECT dump IS NOT NULL AS dumped, " + COLUMNS + " FROM registry_object ORDER BY id")
          .withFetchSize(10_000)
          .query(
              row -> {
                RegistryObject object = RegistryObject.of(row);
                objects.add(object);
                if (row.getBoolean("dumped") && object.url() != null) {
                  dumped.add(object.range());
                }
              });
      map = new RegistryMap(objects, new RangeSet(dumped));
      maps.put(generation, map);
    }
    return map;
  }

  /** Replaces what one dump gave. {@link ScopeUpdater#redraw} puts it into effect. */
  public void replaceDump(String dump, List<RegistryObject> objects) {
    jdbc.sql("DELETE FROM registry_object WHERE dump = ?").param(dump).update();
    copy.in(
        "registry_object (dump, " + COLUMNS + ")",
        out -> {
          for (RegistryObject object : objects) {
            write(out.row(8).text(dump), object);
          }
        });
  }

  /** What RDAP gave for a feed, each object with the address that led to it. */
  public Map<RegistryObject, IpAddress> surveyed(long feedId) {
    Map<RegistryObject, IpAddress> found = new LinkedHashMap<>();
    jdbc.sql("SELECT probe, " + COLUMNS + " FROM registry_object WHERE feed_id = ? ORDER BY id")
        .param(feedId)
        .query(
            row -> {
              found.put(RegistryObject.of(row), IpAddress.parse(row.getString("probe")));
            });
    return found;
  }

  public void replaceSurveyed(long feedId, Map<RegistryObject, IpAddress> found) {
    jdbc.sql("DELETE FROM registry_object WHERE feed_id = ?").param(feedId).update();
    copy.in(
        "registry_object (feed_id, probe, " + COLUMNS + ")",
        out -> {
          for (Map.Entry<RegistryObject, IpAddress> one : found.entrySet()) {
            write(out.row(9).bigint(feedId).inet(one.getValue()), one.getKey());
          }
        });
  }

  /** Objects whose reference cannot be used, for someone to tell their holders. */
  public Page<RegistryObject> flawed(Paging paging) {
    long offset = paging.afterNumber(0);
    return paging.page(
        jdbc.sql(
                "SELECT "
                    + COLUMNS
                    + " FROM registry_object WHERE flaw IS NOT NULL ORDER BY id OFFSET ? LIMIT ?")
            .params(offset, paging.rows())
            .query((row, number) -> RegistryObject.of(row))
            .list(),
        last -> offset + paging.rows() - 1);
  }

  private static void write(CopyEncoder out, RegistryObject object) {
    out.inet(object.range().first())
        .inet(object.range().last())
        .text(object.url())
        .text(object.flaw())
        .text(object.name())
        .time(object.modified())
        .text(object.source());
  }
}
