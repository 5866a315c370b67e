package io.geofeed.feed.content;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.Problem;
import io.geofeed.common.ServiceException;
import io.geofeed.common.TempFile;
import io.geofeed.database.Sql;
import io.geofeed.format.ParseResult;
import java.io.IOException;
import java.nio.charset.Charset;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Fetched files, kept so that a changed setting can be applied without the publisher. */
@Repository
public class FeedFileRepository {
  private static final String SELECT =
      """
      SELECT id, feed_id, size, response_charset, read_with, accepted, weight, problem_code, problem_message
      FROM feed_file
      """;

  private final JdbcClient jdbc;
  private final FileChunkRepository chunks;
  private final EntryBlockRepository blocks;
  private final FindingRepository findings;

  FeedFileRepository(
      JdbcClient jdbc,
      FileChunkRepository chunks,
      EntryBlockRepository blocks,
      FindingRepository findings) {
    this.jdbc = jdbc;
    this.chunks = chunks;
    this.blocks = blocks;
    this.findings = findings;
  }

  public FeedFile get(long id) {
    return jdbc.sql(SELECT + "WHERE id = ?").param(id).query(FeedFileRepository::map).single();
  }

  /** The feed's stored file with these very bytes. */
  public Optional<FeedFile> find(long feedId, TempFile body) {
    return jdbc.sql(SELECT + "WHERE feed_id = ? AND sha256 = ?")
        .params(feedId, body.sha256())
        .query(FeedFileRepository::map)
        .optional();
  }

  /** The files that are in service, held, or the latest read. */
  public List<FeedFile> inUse(long feedId) {
    return jdbc.sql(SELECT + "WHERE feed_id = :feed AND id IN (" + ContentPruner.FILES_IN_USE + ")")
        .param("feed", feedId)
        .query(FeedFileRepository::map)
        .list();
  }

  /** Stores the bytes, unless the feed has them already, and gives the file's id. */
  public long store(long feedId, TempFile body) {
    return find(feedId, body)
        .map(FeedFile::id)
        .orElseGet(
            () ->
                jdbc.sql(
                        "INSERT INTO feed_file (feed_id, sha256, size, chunks) VALUES (?, ?, ?, ?::uuid[]) RETURNING id")
                    .params(
                        feedId, body.sha256(), body.size(), Sql.array(chunks.store(feedId, body)))
                    .query(Long.class)
                    .single());
  }

  /** Replaces the file's entries and findings. */
  public void saveReading(
      long feedId, long fileId, ParseResult reading, ParseRules rules, long weight) {
    EntryBlockRepository.Layout layout = blocks.store(feedId, reading.entries());
    findings.replace(fileId, reading);
    Problem problem = reading.problem();
    Charset charset = rules.options().responseCharset();
    jdbc.sql(
            """
            UPDATE feed_file SET read_with = ?, authority = ?, response_charset = ?, accepted = ?,
                rejected = ?, blocks = ?::uuid[], block_lines = ?::integer[], problem_code = ?,
                problem_message = ?, weight = ?
            WHERE id = ?
            """)
        .param(rules.stamp())
        .param(rules.authority().label())
        .param(charset == null ? null : charset.name())
        .param(reading.accepted())
        .param(reading.rejected())
        .param(Sql.array(layout.hashes()))
        .param(Sql.array(layout.firstLines()))
        .param(problem == null ? null : problem.code())
        .param(problem == null ? null : problem.message())
        .param(weight)
        .param(fileId)
        .update();
  }

  public void setLatest(long feedId, long fileId) {
    jdbc.sql("UPDATE feed SET latest_file_id = ? WHERE id = ?").params(fileId, feedId).update();
  }

  /** The file, byte for byte as it was fetched. */
  public TempFile restore(FeedFile file) throws IOException {
    TempFile body = TempFile.of(out -> chunks.writeTo(file, out));
    if (body.size() != file.size()) {
      body.close();
      throw new ServiceException(ErrorCode.CHANGED_MEANWHILE, "That file is no longer stored.");
    }
    return body;
  }

  /** The problem in a row's {@code problem_code} and {@code problem_message}. */
  public static @Nullable Problem problem(ResultSet row) throws SQLException {
    String code = row.getString("problem_code");
    return code == null ? null : new Problem(code, row.getString("problem_message"));
  }

  private static FeedFile map(ResultSet row, int number) throws SQLException {
    String charset = row.getString("response_charset");
    return new FeedFile(
        row.getLong("id"),
        row.getLong("feed_id"),
        row.getLong("size"),
        charset == null ? null : Charset.forName(charset),
        row.getString("read_with"),
        row.getInt("accepted"),
        row.getLong("weight"),
        problem(row));
  }
}
