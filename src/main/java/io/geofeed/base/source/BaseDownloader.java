package io.geofeed.base.source;

import io.geofeed.common.MappedMemory;
import io.geofeed.common.TempFile;
import io.geofeed.fetch.FetchException;
import io.geofeed.fetch.FetchRequest;
import io.geofeed.fetch.FetchResult;
import io.geofeed.fetch.Fetcher;
import io.geofeed.fetch.Validators;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gets a private copy of one configured file, unless it is the one that it got last. */
final class BaseDownloader {
  private static final Duration TIMEOUT = Duration.ofHours(1);

  /** Object stores answer 403 for a missing file. */
  private static final Set<Integer> MISSING = Set.of(403, 404, 410);

  /** What tells one state of a file from the next: validators, or a local file's stamp. */
  record Revision(URI url, Validators validators, @Nullable String stamp) {}

  /** A whole file, which the receiver closes. */
  record Changed(Revision revision, TempFile body) {}

  private final BaseUrl url;
  private final Fetcher fetcher;

  BaseDownloader(BaseUrl url, Fetcher fetcher) {
    this.url = url;
    this.fetcher = fetcher;
  }

  /** Null if the file is still at the known revision. */
  @Nullable Changed download(URI from, @Nullable Revision known) throws FetchException {
    Revision before =
        known != null && known.url().equals(from)
            ? known
            : new Revision(from, Validators.NONE, null);
    FetchRequest request =
        FetchRequest.of(from)
            .withAccept("*/*")
            .withMaxBytes(MappedMemory.MAX_BYTES)
            .withTimeout(TIMEOUT)
            .withoutUnpacking()
            .withAuthorization(url.authorization());
    if (url.isFile()) {
      return copy(request, before);
    }
    FetchResult result = fetcher.fetch(request.withValidators(before.validators()));
    return result.body() == null
        ? null
        : new Changed(new Revision(from, result.validators(), null), result.body());
  }

  private @Nullable Changed copy(FetchRequest request, Revision before) throws FetchException {
    String stamp = stamp(request.url());
    if (stamp != null && stamp.equals(before.stamp())) {
      return null;
    }
    TempFile body = Objects.requireNonNull(fetcher.fetch(request).body());
    if (!Objects.equals(stamp, stamp(request.url()))) {
      body.close();
      throw new FetchException(
          FetchException.CONNECTION, "The file changed while it was being read");
    }
    return new Changed(new Revision(request.url(), Validators.NONE, stamp), body);
  }

  /** The inode and its change time also show a new file that was given the old one's date. */
  private static @Nullable String stamp(URI file) {
    Path path = Path.of(file);
    boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    String names = unix ? "unix:size,lastModifiedTime,ino,ctime" : "size,lastModifiedTime";
    try {
      return new TreeMap<>(Files.readAttributes(path, names)).toString();
    } catch (IOException e) {
      // The fetch that follows says what is wrong.
      return null;
    }
  }

  boolean isMissing(URI from, FetchException failure) {
    return url.isFile() ? Files.notExists(Path.of(from)) : MISSING.contains(failure.status());
  }
}
