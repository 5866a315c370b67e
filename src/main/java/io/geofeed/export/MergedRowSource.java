package io.geofeed.export;

import io.geofeed.index.Placement;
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
    void accept(Placement row) throws IOException;
  }

  void forEach(Consumer<Placement> row);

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
