package io.geofeed.lookup;

import io.geofeed.index.AnswerCursor;
import io.geofeed.index.AnswerSnapshot;
import io.geofeed.index.AnswerWriter;
import io.geofeed.ip.IpAddress;
import io.geofeed.web.ClientTransfer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.SynchronousSink;

/**
 * The JSON array that answers a batch, all from one snapshot, made piece by piece as it is sent.
 */
final class BatchAnswerStream {
  private static final int PIECE = 60_000;

  /** A generous size for one answer. */
  private static final int ANSWER_BYTES = 400;

  /** Each step is taken for a whole group before the next, so that their cache misses overlap. */
  private static final int GROUP = 32;

  private final AddressList given;
  private final AnswerSnapshot data;
  private final LookupMetrics metrics;
  private final AnswerWriter out = new AnswerWriter().ascii("[");
  private final @Nullable IpAddress[] addresses = new IpAddress[GROUP];
  private final boolean[] hits = new boolean[GROUP];
  private final AnswerCursor[] found =
      Stream.generate(AnswerCursor::new).limit(GROUP).toArray(AnswerCursor[]::new);
  private int done;

  /** Null for plain answers. */
  private final @Nullable DetailsResolver details;

  BatchAnswerStream(
      AddressList given,
      AnswerSnapshot data,
      @Nullable DetailsResolver details,
      LookupMetrics metrics) {
    this.details = details;
    this.given = given;
    this.data = data;
    this.metrics = metrics;
  }

  /** The memory that is held until the client has read the answer. */
  long heldBytes() {
    long unsent =
        Math.min((long) ANSWER_BYTES * given.size(), ClientTransfer.SEND_WINDOW + 2 * PIECE);
    return given.heapBytes() + unsent;
  }

  void emitPiece(SynchronousSink<byte[]> sink) {
    while (done < given.size() && out.size() < PIECE) {
      int count = Math.min(GROUP, given.size() - done);
      lookUp(count);
      for (int i = 0; i < count; i++, done++) {
        write(i, done == 0 ? out : out.ascii(","));
      }
    }
    boolean last = done == given.size();
    sink.next((last ? out.ascii("]") : out).take());
    if (last) {
      sink.complete();
    }
  }

  private void lookUp(int count) {
    for (int i = 0; i < count; i++) {
      addresses[i] = LookupAddress.tryParse(given.get(done + i));
    }
    for (int i = 0; i < count; i++) {
      IpAddress address = addresses[i];
      hits[i] = address != null && found[i].seek(data, address);
    }
    int room = 0;
    for (int i = 0; i < count; i++) {
      room += hits[i] ? found[i].renderedLength() : 0;
    }
    out.room(room);
  }

  private void write(int i, AnswerWriter to) {
    IpAddress address = addresses[i];
    if (address == null) {
      metrics.invalidAddress();
      to.miss(given.get(done), "invalid-address");
    } else if (hits[i]) {
      metrics.found(found[i]);
      to.answer(address, found[i]);
      if (details != null) {
        to.addFields(details.detailsOf(address, found[i].placement(address)).toJson());
      }
    } else {
      metrics.found(null);
      to.miss(given.get(done), "no-match");
    }
  }
}
