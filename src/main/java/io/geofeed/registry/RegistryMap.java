package io.geofeed.registry;

import static java.util.Objects.requireNonNull;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import io.geofeed.ip.RangeSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Which feed speaks for which addresses, by a set of objects (RFC 9632 section 4). Immutable. */
public final class RegistryMap {

  private final ObjectPartition governing;
  private final ObjectPartition others;
  private final ObjectPartition flawed;
  private final Map<String, List<RegistryObject>> byUrl = new HashMap<>();
  private final Map<String, List<IpRange>> governed = new HashMap<>();
  private final Supplier<RangeSet> referenced = SingletonSupplier.of(this::mergeReferenced);

  /** Of objects with the same range the {@linkplain #newer newer} counts. */
  public RegistryMap(List<RegistryObject> objects) {
    Map<IpRange, RegistryObject> newest = new LinkedHashMap<>();
    List<RegistryObject> referring = new ArrayList<>();
    for (RegistryObject object : objects) {
      if (object.isDelegation()) {
        referring.add(object);
      } else {
        newest.merge(object.range(), object, RegistryMap::newer);
      }
    }
    newest.values().stream().filter(object -> object.url() != null).forEach(referring::add);
    governing = new ObjectPartition(referring);
    others =
        new ObjectPartition(
            newest.values().stream().filter(object -> object.url() == null).toList());
    flawed =
        new ObjectPartition(
            newest.values().stream().filter(object -> object.flaw() != null).toList());
    referring.forEach(
        object ->
            byUrl
                .computeIfAbsent(requireNonNull(object.url()), url -> new ArrayList<>())
                .add(object));
    byUrl
        .values()
        .forEach(list -> list.sort(Comparator.comparing(object -> object.range().first())));
    governing
        .parts()
        .forEach(
            part ->
                governed
                    .computeIfAbsent(requireNonNull(part.object().url()), url -> new ArrayList<>())
                    .add(part.range()));
  }

  /** The one changed last, where both say when; else the one seen last; else the second. */
  private static RegistryObject newer(RegistryObject first, RegistryObject second) {
    int order =
        first.modified() == null || second.modified() == null
            ? 0
            : first.modified().compareTo(second.modified());
    if (order == 0) {
      order =
          Comparator.<Instant>nullsFirst(Comparator.naturalOrder())
              .compare(first.asOf(), second.asOf());
    }
    return order > 0 ? first : second;
  }

  /** The most specific object that has a reference. */
  public @Nullable RegistryObject governing(IpAddress address) {
    return governing.at(address);
  }

  /** The most specific known object that has no usable reference. */
  public @Nullable RegistryObject unreferring(IpAddress address) {
    return others.at(address);
  }

  /** The most specific one whose reference cannot be used. */
  public @Nullable RegistryObject flawed(IpAddress address) {
    return flawed.at(address);
  }

  /** The objects that point to the feed, in order. */
  public List<RegistryObject> objectsOf(String url) {
    return Collections.unmodifiableList(byUrl.getOrDefault(url, List.of()));
  }

  /** The addresses within which the feed's rows must lie. */
  public RangeSet claimed(String url) {
    return new RangeSet(objectsOf(url).stream().map(RegistryObject::range).toList());
  }

  /** The claimed addresses that a more specific object gives to another feed. */
  public List<Prefix> holes(String url) {
    RangeSet own = new RangeSet(governed.getOrDefault(url, List.of()));
    return claimed(url).ranges().stream()
        .flatMap(range -> own.gapsIn(range).stream())
        .flatMap(gap -> gap.prefixes().stream())
        .toList();
  }

  /** The addresses for which any object has a reference. */
  public RangeSet referenced() {
    return referenced.get();
  }

  private RangeSet mergeReferenced() {
    return new RangeSet(governing.parts().stream().map(ObjectPartition.Part::range).toList());
  }
}
