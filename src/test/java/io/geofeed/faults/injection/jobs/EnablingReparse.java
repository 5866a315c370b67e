package io.geofeed.faults.injection.jobs;

import static io.geofeed.faults.injection.Fixture.file;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A disabled feed is enabled and narrowed at once, so its old entries must never come back. */
public final class EnablingReparse implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND, Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.register("/a", file("US", "Old"));
    fixture.api.patch(fixture.feed("/a"), "{'enabled':false}");
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.json(
        "PATCH", fixture.feed("/a"), "{'enabled':true,'allowedPrefixes':['192.0.2.0/24']}");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            Served.NOTHING,
            new Served("192.0.2.0/25 Old, 192.0.2.128/25 Old", "Old/manual Old/manual -")),
        List.of("/a ok, last fetch published, versions [live 2]"),
        List.of("feed-changed"));
  }
}
