package io.geofeed.feed.content;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.database.Sql;
import io.geofeed.database.copy.BinaryCopy;
import io.geofeed.database.copy.CopyDecoder;
import io.geofeed.feed.Feed;
import io.geofeed.format.Location;
import io.geofeed.ip.Prefix;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Collection;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads stored entries. */
@Repository
public class EntryQuery {
  /** An entry as the API shows it. */
  @Schema(name = "Entry")
  public record Item(int line, String prefix, @JsonUnwrapped Location location) {}

  /** Takes the entries of one feed after another. */
  public interface Sink {
    void accept(long feedId, Prefix prefix, String storedLocation);
  }

  private final JdbcClient jdbc;
  private final BinaryCopy copy;

  EntryQuery(JdbcClient jdbc, BinaryCopy copy) {
    this.jdbc = jdbc;
    this.copy = copy;
  }

  /** The entries in service, in file order; {@code search} is an address, a prefix or any text. */
  public Page<Item> list(Feed feed, String search, Paging paging) {
    Prefix prefix = Prefix.tryParse(search.strip());
    // Without a search, a page lies within a few blocks, and the others need not be opened.
    List<Item> items =
        jdbc.sql(
                """
                WITH blocks AS (
                  SELECT hash, first_line FROM (
                    SELECT b.*, lead(first_line) OVER (ORDER BY first_line) AS next_line
                    FROM feed_file f, unnest(f.blocks, f.block_lines) AS b(hash, first_line)
                    WHERE f.id = :file) b
                  WHERE next_line IS NULL OR next_line > :after ORDER BY first_line LIMIT :blocks)
                SELECT first_line + e.line AS line, e.prefix, e.location
                FROM blocks, block_entries(:feed, hash) AS e
                WHERE first_line + e.line > :after
                  AND CASE WHEN :prefix::cidr IS NOT NULL THEN e.prefix && :prefix::cidr
                           ELSE e.location ILIKE :text OR e.prefix::text ILIKE :text END
                ORDER BY 1 LIMIT :rows
                """)
            .param("feed", feed.id())
            .param("file", feed.liveFileId())
            .param("after", paging.afterNumber(0))
            .param(
                "blocks",
                search.isBlank()
                    ? paging.rows() / EntryBlockRepository.MIN_BLOCK + 3
                    : Integer.MAX_VALUE)
            .param("prefix", prefix == null ? null : prefix.network().toString())
            .param("text", Sql.containing(search))
            .param("rows", paging.rows())
            .query(
                (row, number) ->
                    new Item(
                        row.getInt("line"),
                        Prefix.parse(row.getString("prefix")).toString(),
                        StoredLocation.unpack(row.getString("location"))))
            .list();
    return paging.page(items, Item::line);
  }

  /** Streams the entries that these feeds have in service. */
  public void streamLive(Collection<Long> feedIds, Sink sink) {
    copy.out(
        """
        SELECT b.feed_id, b.prefixes, b.locations
        FROM feed_version v
        JOIN feed_file f ON f.id = v.file_id
        CROSS JOIN unnest(f.blocks) AS used(hash)
        CROSS JOIN LATERAL (
          SELECT * FROM entry_block WHERE feed_id = f.feed_id AND hash = used.hash OFFSET 0) b
        WHERE v.state = 'live' AND v.feed_id = ANY ('{%s}'::bigint[])
        """
            .formatted(String.join(",", Sql.array(feedIds))),
        block -> {
          long feedId = block.bigint();
          CopyDecoder prefixes = block.array();
          CopyDecoder locations = block.array();
          while (prefixes.hasMore()) {
            sink.accept(feedId, prefixes.cidr(), locations.text());
          }
        });
  }
}
