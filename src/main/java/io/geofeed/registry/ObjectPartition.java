package io.geofeed.registry;

import static java.util.Objects.requireNonNull;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** For each address, the most specific of some objects. They may overlap in any way. */
final class ObjectPartition {
  private static final Comparator<RegistryObject> SPECIFIC_FIRST =
      Comparator.comparing(RegistryObject::isDelegation)
          .thenComparing(RegistryObject::range, IpRange::compareSize)
          .thenComparing(RegistryObject::modified, Comparator.nullsLast(Comparator.reverseOrder()))
          .thenComparing(object -> object.range().first());

  /** Addresses that one object governs. */
  record Part(IpRange range, RegistryObject object) {}

  private final List<Part> parts = new ArrayList<>();

  /** One sweep over the objects, with a queue of those that contain the current address. */
  ObjectPartition(Collection<RegistryObject> objects) {
    Queue<RegistryObject> ahead =
        new ArrayDeque<>(
            objects.stream()
                .sorted(Comparator.comparing(object -> object.range().first()))
                .toList());
    Queue<RegistryObject> open = new PriorityQueue<>(SPECIFIC_FIRST);
    while (!ahead.isEmpty()) {
      IpAddress at = ahead.element().range().first();
      open.clear();
      while (at != null) {
        while (!ahead.isEmpty() && ahead.element().range().first().equals(at)) {
          open.add(ahead.remove());
        }
        while (!open.isEmpty() && !open.element().range().contains(at)) {
          open.remove();
        }
        at = open.isEmpty() ? null : add(at, open.element(), ahead.peek());
      }
    }
  }

  /** Adds the part from {@code at} until the object ends or the next begins; gives what follows. */
  private @Nullable IpAddress add(
      IpAddress at, RegistryObject object, @Nullable RegistryObject next) {
    IpAddress last =
        next != null && object.range().contains(next.range().first())
            ? requireNonNull(next.range().first().previous())
            : object.range().last();
    parts.add(new Part(new IpRange(at, last), object));
    return last.next();
  }

  List<Part> parts() {
    return parts;
  }

  @Nullable RegistryObject at(IpAddress address) {
    int low = 0;
    int high = parts.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (parts.get(middle).range().last().compareTo(address) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < parts.size() && parts.get(low).range().contains(address)
        ? parts.get(low).object()
        : null;
  }
}
