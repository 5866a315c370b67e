package io.geofeed.export;

import io.geofeed.index.Match;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/**
 * The merged prefixes in order, each before those nested in it. They can be iterated more than
 * once.
 */
interface MergedRowSource {
  /** Takes one row. */
  interface RowConsumer {
    void accept(Match row) throws IOException;
  }

  void forEach(Consumer<Match> row);

  default void writeEach(RowConsumer sink) {
    forEach(
        row -> {
          try {
            sink.accept(row);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
