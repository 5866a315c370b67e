package io.geofeed.base.asn;

import io.geofeed.base.source.BaseCopy;
import io.geofeed.base.source.BaseKind;
import io.geofeed.base.source.BaseSource;
import io.geofeed.base.source.BaseSourceRegistry;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.stereotype.Component;

/** Holds this replica's AS table, that of {@code geofeed.base.asn-databases}. */
@Component
public class AsnDatabase {
  private final List<BaseSource<AsnFile>> sources;
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private volatile AsnTable table = new AsnTable(List.of(), false);

  AsnDatabase(BaseSourceRegistry registry) {
    sources = registry.register(BaseKind.ASN, AsnFile::open, this::swap);
  }

  /** Empty if no file is configured, or none has been loaded yet. */
  public AsnTable current() {
    return table;
  }

  /** Whether this replica has a whole table, by which it can verify feeds. */
  public boolean isLoaded() {
    return table.edition() != null;
  }

  /** Has the listener called whenever another file has gone into service. */
  public void addChangeListener(Runnable listener) {
    listeners.add(listener);
  }

  private synchronized void swap() {
    List<AsnFile> files =
        sources.stream()
            .map(BaseSource::current)
            .filter(Objects::nonNull)
            .map(BaseCopy::file)
            .toList();
    table = new AsnTable(files, files.size() == sources.size());
    listeners.forEach(Runnable::run);
  }
}
