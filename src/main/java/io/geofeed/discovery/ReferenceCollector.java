package io.geofeed.discovery;

import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.dump.DumpReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Keeps the objects that a dump yields, up to a limit, and reports how far it has come. */
final class ReferenceCollector implements DumpReader.Sink {
  /** The dump has more references than there is room for. */
  static final class FullException extends RuntimeException {
    private static final long serialVersionUID = 1;

    FullException() {
      super(
          "The dumps have more references than fit in memory. Give the service a larger heap (-Xmx)");
    }
  }

  final List<RegistryObject> objects = new ArrayList<>();
  private final long limit;
  private final Consumer<String> progress;

  ReferenceCollector(long limit, Consumer<String> progress) {
    this.limit = limit;
    this.progress = progress;
  }

  @Override
  public void accept(RegistryObject object) {
    if (objects.size() >= limit) {
      throw new FullException();
    }
    objects.add(object);
  }

  @Override
  public void progress(long read) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The service is stopping");
    }
    progress.accept(String.format(Locale.ROOT, "%,d objects read", read));
  }
}
