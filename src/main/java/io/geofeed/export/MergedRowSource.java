package io.geofeed.export;

import io.geofeed.index.Match;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** Prefixes in order, each before those nested in it, as often as they are asked for. */
interface MergedRowSource {
  /** Takes one row. */
  interface Sink {
    void accept(Match row) throws IOException;
  }

  void forEach(Consumer<Match> row);

  default void writeEach(Sink sink) {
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
