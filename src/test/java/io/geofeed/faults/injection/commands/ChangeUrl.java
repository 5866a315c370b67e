package io.geofeed.faults.injection.commands;

import static io.geofeed.faults.injection.Fixture.file;
import static io.geofeed.faults.injection.Fixture.wholeFile;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A feed moves to another URL, which has another file. */
public final class ChangeUrl implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.register("/a", file("US", "Old"));
    fixture.publisher.serve("/b", file("US", "New"));
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.json(
        "PATCH", fixture.feed("/a"), "{'url':'" + fixture.publisher.url("/b") + "'}");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(wholeFile("Old"), wholeFile("New")),
        List.of("/b ok, last fetch published, versions [superseded 3, live 3]"),
        List.of("feed-changed"));
  }
}
