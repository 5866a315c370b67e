package io.geofeed.index.update;

import io.geofeed.base.BaseDatabaseHolder;
import io.geofeed.base.BaseSnapshot;
import io.geofeed.index.AnswerSnapshot;
import org.springframework.stereotype.Component;

/** Where every lookup and export gets its data. */
@Component
public class AnswerSource {
  private final IndexUpdater index;
  private final BaseDatabaseHolder bases;

  AnswerSource(IndexUpdater index, BaseDatabaseHolder bases) {
    this.index = index;
    this.bases = bases;
  }

  /** Take one for each request, and ask only that. */
  public AnswerSnapshot current() {
    return new AnswerSnapshot(index.current(), bases.current());
  }

  /**
   * The data for an export. While no configured base is loaded it is refused, because a file of the
   * feeds alone would replace a complete one unnoticed.
   */
  public AnswerSnapshot forExport(boolean withBase) {
    return new AnswerSnapshot(
        index.current(), withBase && bases.isConfigured() ? bases.require() : BaseSnapshot.EMPTY);
  }
}
