package io.geofeed.faults.injection.jobs;

import static io.geofeed.faults.injection.Fixture.file;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A new AS table takes one row from a feed, and half of another. */
public final class NarrowingRoutingCheck implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.routes("192.0.2.0/24 64496", "198.51.100.0/24 64496");
    fixture.register("/a", file("US", "Old"), "'allowedAsns':[64496]");
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    fixture.routes("192.0.2.0/25 64496", "198.51.100.128/25 64496");
    return fixture.api.get(fixture.feed("/a"));
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            new Served(
                "192.0.2.0/25 Old, 192.0.2.128/25 Old, 198.51.100.0/24 Old",
                "Old/routing Old/routing Old/routing"),
            new Served("192.0.2.0/25 Old, 198.51.100.0/24 Old", "Old/routing - -")),
        List.of("/a ok, last fetch published, versions [live 2]"),
        List.of());
  }
}
