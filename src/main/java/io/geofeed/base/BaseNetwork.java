package io.geofeed.base;

import io.geofeed.base.source.BaseCopy;
import io.geofeed.ip.Prefix;

/**
 * A network that a base places.
 *
 * @param slot the same for all networks of that base that share a record, and below its {@link
 *     PlaceDatabase#slotCount}
 */
public record BaseNetwork(Prefix prefix, BaseCopy<PlaceDatabase> base, int slot) {
  /** Decodes the record, each time. */
  public BaseRecord record() {
    return base.file().record(slot);
  }

  /** The length of what the {@link BaseRecord.Renderer} made of the record. */
  public int renderedLength() {
    return base.file().renderedLength(slot);
  }

  public void copyRendering(byte[] target, int offset) {
    base.file().copyRendering(slot, target, offset);
  }
}
