package io.geofeed.base;

import io.geofeed.base.mmdb.MmdbFile;
import io.geofeed.base.source.BaseFile;
import io.geofeed.common.MappedMemory;
import io.geofeed.common.TempFile;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.time.Instant;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An MMDB file with places. Opening it decodes every record, which checks them, and keeps each
 * one's part of an answer in a second mapped file. A lookup then decodes nothing, and none of it is
 * on the heap.
 */
public final class PlaceDatabase implements BaseFile {
  private final MmdbFile file;

  /**
   * A hash table with open addressing. A slot has a record plus one (0 if it is free), and where
   * that record's rendering is. Records without a place are left out.
   */
  private final IntBuffer slots;

  private final int slotCount;

  /** Each is a length of two bytes, and then that many. */
  private final ByteBuffer renderings;

  PlaceDatabase(TempFile copy, BaseRecord.Renderer renderer) throws IOException {
    file = MmdbFile.open(copy);
    BitSet records = file.records();
    slots = MappedMemory.ints(2 * (2L * records.cardinality() + 1));
    slotCount = slots.limit() / 2;
    try (TempFile rendered = TempFile.of(out -> render(records, renderer, out))) {
      if (rendered.size() == 0) {
        throw new IOException(
            "No record of this MMDB file (%s) names a country. A file of ASes belongs in geofeed.base.asn-databases"
                .formatted(file.metadata().type()));
      }
      renderings = MappedMemory.of(rendered);
    }
  }

  private void render(BitSet records, BaseRecord.Renderer renderer, OutputStream target)
      throws IOException {
    DataOutputStream out = new DataOutputStream(target);
    for (int record = records.nextSetBit(0); record >= 0; record = records.nextSetBit(record + 1)) {
      BaseRecord place = BaseRecordReader.read(file, record);
      if (place != null) {
        int slot = probe(record);
        slots.put(2 * slot, record + 1).put(2 * slot + 1, out.size());
        byte[] rendering = renderer.render(place);
        out.writeShort(rendering.length);
        out.write(rendering);
      }
      if (out.size() > MappedMemory.MAX_BYTES) {
        throw new IOException("The file has too many different records");
      }
    }
  }

  /** The record's slot, or the free one where it would go. */
  private int probe(int record) {
    int slot = (int) ((((record * 0x9e37_79b9_7f4a_7c15L) >>> 32) * slotCount) >>> 32);
    for (int key; (key = slots.get(2 * slot)) != 0 && key != record + 1; ) {
      slot = slot + 1 == slotCount ? 0 : slot + 1;
    }
    return slot;
  }

  MmdbFile mmdb() {
    return file;
  }

  /** A number below {@link #slotCount} that is this record's alone; -1 if it has no place. */
  int slotOf(int record) {
    int slot = probe(record);
    return slots.get(2 * slot) == 0 ? -1 : slot;
  }

  public int slotCount() {
    return slotCount;
  }

  BaseRecord record(int slot) {
    return Objects.requireNonNull(BaseRecordReader.read(file, slots.get(2 * slot) - 1));
  }

  int renderedLength(int slot) {
    return renderings.getChar(slots.get(2 * slot + 1));
  }

  void copyRendering(int slot, byte[] target, int offset) {
    renderings.get(slots.get(2 * slot + 1) + 2, target, offset, renderedLength(slot));
  }

  @Override
  public String type() {
    return file.metadata().type();
  }

  @Override
  public String description() {
    return file.metadata().description();
  }

  @Override
  public @Nullable Instant builtAt() {
    return file.metadata().builtAt();
  }
}
