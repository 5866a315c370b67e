package io.geofeed.base;

import io.geofeed.base.source.BaseKind;
import io.geofeed.base.source.BaseSource;
import io.geofeed.base.source.BaseSourceRegistry;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import java.util.List;
import java.util.Objects;
import org.springframework.stereotype.Component;

/** Holds this replica's place databases, those of {@code geofeed.base.databases}. */
@Component
public class BaseDatabaseHolder {
  private final List<BaseSource<PlaceDatabase>> sources;
  private volatile BaseSnapshot snapshot = BaseSnapshot.EMPTY;

  public BaseDatabaseHolder(BaseSourceRegistry registry, BaseRecord.Renderer renderer) {
    sources =
        registry.register(BaseKind.PLACE, file -> new PlaceDatabase(file, renderer), this::swap);
  }

  private synchronized void swap() {
    snapshot =
        new BaseSnapshot(
            sources.stream().map(BaseSource::current).filter(Objects::nonNull).toList());
  }

  /** Empty if no base is configured, or none has been loaded yet. */
  public BaseSnapshot current() {
    return snapshot;
  }

  /** The snapshot, for a request that has no meaning without a base. */
  public BaseSnapshot require() {
    BaseSnapshot current = snapshot;
    if (current.isEmpty()) {
      throw new ServiceException(
          ErrorCode.NO_BASE,
          sources.isEmpty()
              ? "No base database is configured. Set geofeed.base.databases."
              : "No base database has been loaded yet. GET /api/v1/base says why.");
    }
    return current;
  }

  public boolean isConfigured() {
    return !sources.isEmpty();
  }
}
