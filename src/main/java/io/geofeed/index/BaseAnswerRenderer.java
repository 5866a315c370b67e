package io.geofeed.index;

import io.geofeed.base.BaseRecord;
import org.springframework.stereotype.Component;

/** Writes a base's record as {@link AnswerWriter} writes a feed's place. */
@Component
public class BaseAnswerRenderer implements BaseRecord.Renderer {
  @Override
  public byte[] render(BaseRecord record) {
    return new AnswerWriter().place(Place.of(record)).take();
  }
}
