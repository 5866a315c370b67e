package io.geofeed.faults.injection.commands;

import static io.geofeed.faults.injection.Fixture.file;
import static io.geofeed.faults.injection.Fixture.wholeFile;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A feed in service is disabled. */
public final class Disable implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.register("/a", file("US", "Old"));
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.json("PATCH", fixture.feed("/a"), "{'enabled':false}");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(wholeFile("Old"), Served.NOTHING),
        List.of("/a disabled, last fetch published, versions [live 3]"),
        List.of("feed-changed"));
  }
}
