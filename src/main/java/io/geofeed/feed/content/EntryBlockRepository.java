package io.geofeed.feed.content;

import io.geofeed.common.ContentHash;
import io.geofeed.database.copy.BinaryCopy;
import io.geofeed.database.copy.CopyEncoder;
import io.geofeed.format.Entry;
import io.geofeed.ip.IpAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Writes a file's entries, in blocks that the files of one feed share. */
@Repository
class EntryBlockRepository {
  static final int MIN_BLOCK = 256;
  private static final int MAX_BLOCK = 2048;

  /** The blocks of one file, and the line that each starts on. */
  record Layout(List<UUID> hashes, List<Integer> firstLines) {}

  private final JdbcClient jdbc;
  private final BinaryCopy copy;

  EntryBlockRepository(JdbcClient jdbc, BinaryCopy copy) {
    this.jdbc = jdbc;
    this.copy = copy;
  }

  Layout store(long feedId, List<Entry> entries) {
    Set<UUID> stored =
        new HashSet<>(
            jdbc.sql("SELECT hash FROM entry_block WHERE feed_id = ?")
                .param(feedId)
                .query(UUID.class)
                .list());
    Layout layout = new Layout(new ArrayList<>(), new ArrayList<>());
    copy.in(
        "entry_block (feed_id, hash, low, high, lines, prefixes, locations)",
        out -> {
          CopyEncoder content = CopyEncoder.detached();
          for (Iterator<Entry> rest = entries.iterator(); rest.hasNext(); ) {
            List<Entry> block = nextBlock(rest);
            encode(block, content);
            UUID hash = ContentHash.of(content.written());
            layout.hashes().add(hash);
            layout.firstLines().add(block.get(0).line());
            if (stored.add(hash)) {
              out.row(7).bigint(feedId).uuid(hash).append(content);
            }
          }
        });
    return layout;
  }

  /**
   * Content-defined chunking: a block ends on a prefix with a certain hash, so an edit moves no
   * later end.
   */
  private static List<Entry> nextBlock(Iterator<Entry> rest) {
    List<Entry> block = new ArrayList<>();
    while (rest.hasNext() && block.size() < MAX_BLOCK) {
      Entry entry = rest.next();
      block.add(entry);
      IpAddress address = entry.prefix().address();
      long mixed = (address.hi() ^ address.lo()) * 0x9e3779b97f4a7c15L;
      if (block.size() >= MIN_BLOCK
          && ((mixed ^ (mixed >>> 32)) * 0x9e3779b97f4a7c15L) >>> 55 == 0) {
        break;
      }
    }
    return block;
  }

  private static void encode(List<Entry> block, CopyEncoder out) {
    int firstLine = block.get(0).line();
    IpAddress low = block.get(0).prefix().address();
    IpAddress high = low;
    for (Entry entry : block) {
      IpAddress first = entry.prefix().address();
      IpAddress last = entry.prefix().last();
      low = first.compareTo(low) < 0 ? first : low;
      high = last.compareTo(high) > 0 ? last : high;
    }
    out.clear();
    out.inet(low)
        .inet(high)
        .array(CopyEncoder.INTEGER, block, entry -> out.integer(entry.line() - firstLine))
        .array(CopyEncoder.CIDR, block, entry -> out.cidr(entry.prefix()))
        .array(CopyEncoder.TEXT, block, entry -> out.text(StoredLocation.pack(entry.location())));
  }

  void deleteUnused(long feedId) {
    jdbc.sql(
            """
            DELETE FROM entry_block WHERE feed_id = :feed
              AND hash NOT IN (SELECT unnest(blocks) FROM feed_file WHERE feed_id = :feed)
              AND hash NOT IN (SELECT unnest(base_blocks) FROM feed_version WHERE feed_id = :feed)
            """)
        .param("feed", feedId)
        .update();
  }
}
