package io.geofeed.faults.injection.jobs;

import static io.geofeed.faults.injection.Fixture.file;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** One of two registry objects no longer points to the feed. */
public final class NarrowingRegistryCheck implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND, Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.registry.put("192.0.2.0/24", fixture.publisher.url("/a"));
    fixture.registry.put("198.51.100.0/24", fixture.publisher.url("/a"));
    fixture.register("/a", file("US", "Old"), "'verifyWithRegistry':true");
    fixture.registry.put("198.51.100.0/24", "");
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.post(fixture.feed("/a") + "/verify");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            new Served(
                "192.0.2.0/25 Old, 192.0.2.128/25 Old, 198.51.100.0/24 Old",
                "Old/registry Old/registry Old/registry"),
            new Served("192.0.2.0/25 Old, 192.0.2.128/25 Old", "Old/registry Old/registry -")),
        List.of("/a ok, last fetch published, versions [live 2]"),
        List.of("verification-requested"));
  }
}
