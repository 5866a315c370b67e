package io.geofeed.faults.injection.jobs;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A run takes one object from a feed, and cuts a hole in the other for a disabled feed. */
public final class NarrowingDiscovery implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.publisher.serve("/parent", "192.0.2.0/24,US,,Parent,\n198.51.100.0/24,US,,Parent,\n");
    fixture.register("/child", "", "'enabled':false");
    fixture.dump("192.0.2.0/24 /parent", "198.51.100.0/24 /parent");
    fixture.api.post("discovery/run?wait=true").expect(200);
    fixture.dump("192.0.2.0/24 /parent", "192.0.2.128/25 /child");
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.post("discovery/run");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            new Served(
                "192.0.2.0/24 Parent, 198.51.100.0/24 Parent",
                "Parent/registry Parent/registry Parent/registry"),
            new Served(
                "192.0.2.0/24 Parent, 198.51.100.0/24 Parent", "Parent/registry - Parent/registry"),
            new Served("192.0.2.0/24 Parent", "Parent/registry - -")),
        List.of(
            "/child disabled, last fetch none, versions []",
            "/parent ok, last fetch published, versions [live 1]"),
        List.of("discovery-requested", "discovery-finished"));
  }
}
