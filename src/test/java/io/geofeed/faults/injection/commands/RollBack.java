package io.geofeed.faults.injection.commands;

import static io.geofeed.faults.injection.Fixture.file;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A rollback to a file that was last parsed under wider settings. */
public final class RollBack implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.register("/a", file("US", "Old"));
    fixture.update("/a", file("US", "New"));
    fixture.api.patch(fixture.feed("/a"), "{'allowedPrefixes':['192.0.2.0/25']}");
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.post(fixture.feed("/a") + "/versions/1/publish");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            new Served("192.0.2.0/25 New", "New/manual - -"),
            new Served("192.0.2.0/25 Old", "Old/manual - -")),
        List.of("/a ok, last fetch published, versions [live 1, rejected 1]"),
        List.of("version-rolled-back"));
  }
}
