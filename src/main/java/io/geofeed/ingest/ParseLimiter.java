package io.geofeed.ingest;

import io.geofeed.common.Problem;
import io.geofeed.common.TempFile;
import io.geofeed.feed.content.ParseRules;
import io.geofeed.format.ParseOptions;
import io.geofeed.format.ParseResult;
import io.geofeed.format.parser.FeedParser;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/**
 * Bounds the memory that readings take: one large file at a time, and a few small ones beside it,
 * which therefore never wait for a large one.
 */
@Component
public class ParseLimiter {
  private static final long SMALL_FILE = 1 << 20;

  private final Semaphore large = new Semaphore(1, true);
  private final Semaphore small = new Semaphore(3, true);

  /** What is done with a reading, which must not outlive the call. */
  public interface Use {
    void accept(ParseResult reading) throws IOException;
  }

  public void read(TempFile file, ParseOptions options, Use use) throws IOException {
    Semaphore lane = file.size() > SMALL_FILE ? large : small;
    try {
      lane.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Stopped while waiting to read a file");
    }
    try {
      use.accept(FeedParser.read(file.path(), options));
    } finally {
      lane.release();
    }
  }

  /** Reads a file that is to be stored. One with no entries is, for the sake of its findings. */
  public void readUsable(TempFile file, ParseRules rules, Consumer<ParseResult> use)
      throws IOException {
    read(
        file,
        rules.options(),
        reading -> {
          Problem problem = reading.problem();
          if (problem != null && !problem.code().equals("empty-feed")) {
            throw new UnusableFileException(problem);
          }
          use.accept(reading);
        });
  }
}
