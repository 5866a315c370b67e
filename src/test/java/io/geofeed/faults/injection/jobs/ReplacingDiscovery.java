package io.geofeed.faults.injection.jobs;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A run retires one feed, which closes its hole in a parent, and registers another. */
public final class ReplacingDiscovery implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND, Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.publisher.serve("/parent", "192.0.2.0/24,US,,Parent,\n");
    fixture.publisher.serve("/gone", "192.0.2.128/25,US,,Gone,\n");
    fixture.publisher.serve("/new", "198.51.100.0/24,US,,New,\n");
    fixture.dump("192.0.2.0/24 /parent", "192.0.2.128/25 /gone");
    fixture.api.post("discovery/run?wait=true").expect(200);
    fixture.dump("192.0.2.0/24 /parent", "198.51.100.0/24 /new");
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
                "192.0.2.0/24 Parent, 192.0.2.128/25 Gone", "Parent/registry Gone/registry -"),
            new Served("192.0.2.0/24 Parent", "Parent/registry Parent/registry -"),
            new Served(
                "192.0.2.0/24 Parent, 198.51.100.0/24 New",
                "Parent/registry Parent/registry New/registry")),
        List.of(
            "/new ok, last fetch published, versions [live 1]",
            "/parent ok, last fetch published, versions [live 1]"),
        List.of("discovery-requested", "feed-retired", "discovery-finished"));
  }
}
