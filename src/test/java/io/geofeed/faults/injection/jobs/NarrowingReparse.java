package io.geofeed.faults.injection.jobs;

import static io.geofeed.faults.injection.Fixture.file;
import static io.geofeed.faults.injection.Fixture.wholeFile;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** {@code allowedPrefixes} is narrowed while one version is live and another is held. */
public final class NarrowingReparse implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND, Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.register("/a", file("US", "Old"));
    fixture.update("/a", file("DE", "New"));
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.json("PATCH", fixture.feed("/a"), "{'allowedPrefixes':['192.0.2.0/24']}");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            wholeFile("Old"),
            new Served("192.0.2.0/25 Old, 192.0.2.128/25 Old", "Old/manual Old/manual -")),
        List.of("/a held, last fetch held, versions [live 2, held 2]"),
        List.of("feed-changed"));
  }
}
