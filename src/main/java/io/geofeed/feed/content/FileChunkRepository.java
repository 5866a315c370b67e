package io.geofeed.feed.content;

import io.geofeed.common.ContentHash;
import io.geofeed.common.TempFile;
import io.geofeed.database.copy.BinaryCopy;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The bytes of fetched files, in chunks that the files of one feed share. */
@Repository
class FileChunkRepository {
  private static final int MIN_CHUNK = 16 << 10;
  private static final int MAX_CHUNK = 256 << 10;
  private static final long[] GEAR = new Random(8805).longs(256).toArray();

  private final JdbcClient jdbc;
  private final BinaryCopy copy;

  FileChunkRepository(JdbcClient jdbc, BinaryCopy copy) {
    this.jdbc = jdbc;
    this.copy = copy;
  }

  /** Stores the chunks that the feed lacks, and gives the hashes of all the file's chunks. */
  List<UUID> store(long feedId, TempFile file) {
    Set<UUID> stored =
        new HashSet<>(
            jdbc.sql("SELECT hash FROM file_chunk WHERE feed_id = ?")
                .param(feedId)
                .query(UUID.class)
                .list());
    List<UUID> hashes = new ArrayList<>();
    copy.in(
        "file_chunk (feed_id, hash, deflated)",
        out -> {
          byte[] window = new byte[(int) Math.min(MAX_CHUNK, file.size())];
          try (InputStream in = Files.newInputStream(file.path())) {
            for (int held = 0; (held += in.readNBytes(window, held, window.length - held)) > 0; ) {
              int length = chunkLength(window, held);
              UUID hash = ContentHash.of(ByteBuffer.wrap(window, 0, length));
              hashes.add(hash);
              if (stored.add(hash)) {
                out.row(3).bigint(feedId).uuid(hash).bytes(deflate(window, length));
              }
              held -= length;
              System.arraycopy(window, length, window, 0, held);
            }
          }
        });
    return hashes;
  }

  /** Content-defined chunking by a Gear hash of the last 64 bytes: an edit moves no later cut. */
  private static int chunkLength(byte[] bytes, int available) {
    long hash = 0;
    for (int i = MIN_CHUNK; i < available; i++) {
      hash = (hash << 1) + GEAR[bytes[i] & 0xff];
      if (hash >>> 49 == 0) {
        return i + 1;
      }
    }
    return available;
  }

  private static byte[] deflate(byte[] bytes, int length) throws IOException {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream(length / 2);
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(deflated, deflater, 1 << 14)) {
      out.write(bytes, 0, length);
    } finally {
      deflater.end();
    }
    return deflated.toByteArray();
  }

  void writeTo(FeedFile file, OutputStream out) throws IOException {
    for (UUID hash :
        jdbc.sql("SELECT unnest(chunks) FROM feed_file WHERE id = ?")
            .param(file.id())
            .query(UUID.class)
            .list()) {
      byte[] deflated =
          jdbc.sql("SELECT deflated FROM file_chunk WHERE feed_id = ? AND hash = ?")
              .params(file.feedId(), hash)
              .query(byte[].class)
              .single();
      try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
        in.transferTo(out);
      }
    }
  }

  void deleteUnused(long feedId) {
    jdbc.sql(
            """
            DELETE FROM file_chunk WHERE feed_id = :feed
              AND hash NOT IN (SELECT unnest(chunks) FROM feed_file WHERE feed_id = :feed)
            """)
        .param("feed", feedId)
        .update();
  }
}
