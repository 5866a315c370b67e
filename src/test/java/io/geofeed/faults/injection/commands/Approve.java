package io.geofeed.faults.injection.commands;

import static io.geofeed.faults.injection.Fixture.file;
import static io.geofeed.faults.injection.Fixture.wholeFile;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A held version is approved. */
public final class Approve implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.register("/a", file("US", "Old"));
    fixture.update("/a", file("DE", "New"));
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.post(fixture.feed("/a") + "/versions/2/publish");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(wholeFile("Old"), wholeFile("New")),
        List.of("/a ok, last fetch held, versions [superseded 3, live 3]"),
        List.of("version-approved"));
  }
}
