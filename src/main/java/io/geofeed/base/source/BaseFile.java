package io.geofeed.base.source;

import io.geofeed.common.TempFile;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A base file that has been checked and can be asked. It is immutable. */
public interface BaseFile {
  /** Checks a whole file, and makes it ready for use. */
  interface Opener<T extends BaseFile> {
    /**
     * Opens one file.
     *
     * @param file a private, unpacked copy, which is deleted afterwards; a mapping of it lasts
     * @throws IOException with a sentence for the operator, if the file must not go into service
     */
    T open(TempFile file) throws IOException;
  }

  /** What the file calls itself, such as {@code GeoLite2-City}. */
  String type();

  /** More of the same, by which its vendor may be known. */
  default String description() {
    return "";
  }

  @Nullable Instant builtAt();
}
