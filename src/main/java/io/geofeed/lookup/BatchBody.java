package io.geofeed.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.web.LargeBodyTransfer;
import io.geofeed.web.TransferBudget;
import java.util.Arrays;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Collects a batch's body, and charges its memory to a permit as it arrives. */
final class BatchBody {
  static final int MAX_BYTES = 8 << 20;

  /** A batch this small never waits, and is never turned away. */
  private static final int SMALL_BYTES = 60_000;

  /** While it is parsed, a body is in memory as bytes, as text, and as an {@link AddressList}. */
  private static final int PARSING_FACTOR = 4;

  private final TransferBudget.Permit permit;
  private final long maxLength;
  private byte[] bytes = new byte[0];
  private int size;

  /** The declared length is negative if unknown. Nothing is reserved on the strength of it. */
  BatchBody(TransferBudget.Permit permit, long declaredLength) {
    this.permit = permit;
    this.maxLength = declaredLength < 0 ? MAX_BYTES : declaredLength;
  }

  /** Completes once all has arrived, and there is memory to parse it. */
  Mono<Void> receive(Flux<DataBuffer> body) {
    return permit
        .transfer()
        .receive(body)
        .concatMap(this::append)
        .doOnDiscard(DataBuffer.class, DataBufferUtils::release)
        .then(Mono.defer(() -> charge((long) PARSING_FACTOR * size)));
  }

  /** Gives the text, and lets go of the bytes. */
  String takeText() {
    String text = new String(bytes, 0, size, UTF_8);
    bytes = new byte[0];
    return text;
  }

  private Mono<Void> append(DataBuffer part) {
    int needed = size + part.readableByteCount();
    if (needed <= bytes.length) {
      DataBufferUtils.release(part.read(bytes, size, needed - size));
      size = needed;
      return Mono.empty();
    }
    // Copied, so that no pooled buffer is held during a wait.
    byte[] more = new byte[part.readableByteCount()];
    DataBufferUtils.release(part.read(more));
    if (needed > MAX_BYTES) {
      return Mono.error(LargeBodyTransfer.overLimit(MAX_BYTES));
    }
    int capacity = (int) Math.max(needed, Math.min(2L * needed, maxLength));
    return charge(capacity).then(Mono.fromRunnable(() -> store(more, capacity)));
  }

  private void store(byte[] more, int capacity) {
    bytes = Arrays.copyOf(bytes, capacity);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
  }

  private Mono<Void> charge(long amount) {
    if (size > SMALL_BYTES) {
      return permit.acquire(amount);
    }
    permit.set(amount);
    return Mono.empty();
  }
}
