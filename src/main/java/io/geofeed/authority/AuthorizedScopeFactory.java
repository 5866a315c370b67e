package io.geofeed.authority;

import io.geofeed.feed.Authority;
import io.geofeed.feed.FeedSettings;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import io.geofeed.ip.RangeSet;
import io.geofeed.registry.RegistryMap;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryObjectRepository;
import java.util.List;
import org.springframework.stereotype.Component;

/** Works out what each feed may speak for. A row must pass every check that the feed has. */
@Component
public class AuthorizedScopeFactory {
  private final RegistryObjectRepository objects;

  AuthorizedScopeFactory(RegistryObjectRepository objects) {
    this.objects = objects;
  }

  public AuthorizedScope of(FeedSettings settings) {
    AuthorizedScope mandate = new AuthorizedScope(Authority.UNVERIFIED, List.of(), "");
    if (!settings.allowedPrefixes().isEmpty()) {
      RangeSet allowed =
          RangeSet.of(settings.allowedPrefixes().stream().map(Prefix::parse).toList());
      mandate = mandate.limitedTo(allowed, Authority.MANUAL, row -> outsideList(row, allowed));
    }
    if (settings.verifyWithRegistry()) {
      RegistryMap map = objects.map();
      RangeSet claimed = map.claimed(settings.url());
      mandate =
          mandate.limitedTo(claimed, Authority.REGISTRY, row -> outsideObjects(row, claimed, map));
    }
    return mandate;
  }

  private static String outsideList(Prefix row, RangeSet allowed) {
    return row
        + (allowed.overlaps(row.range()) ? " is wider than" : " is outside")
        + " the prefixes that this feed may speak for. Remove or narrow the line, or have"
        + " the prefix added to the feed's allowedPrefixes.";
  }

  private static String outsideObjects(Prefix row, RangeSet claimed, RegistryMap map) {
    if (claimed.overlaps(row.range())) {
      IpRange covered = new RangeSet(claimed.gapsIn(row.range())).gapsIn(row.range()).get(0);
      return "The registry points to this feed only for a narrower range than "
          + row
          + ", such as "
          + covered
          + ". Narrow the line, or add the reference to an object that covers it.";
    }
    RegistryObject governing = map.governing(row.address());
    if (governing != null) {
      return "The registry's object "
          + governing.describe()
          + " points to another URL, "
          + governing.url()
          + ". Publish the line there, or change the reference.";
    }
    RegistryObject plain = map.unreferring(row.address());
    if (plain != null && plain.flaw() != null) {
      return "The registry's object "
          + plain.describe()
          + " has no reference that can be used. "
          + plain.flaw();
    }
    return (plain == null
            ? "The registry holds no reference to a feed for " + row
            : "The registry's object " + plain.describe() + " has no reference to a feed")
        + ". Add this feed's URL to the inetnum, as geofeed: or as remarks: Geofeed.";
  }
}
