package io.geofeed.faults.injection.jobs;

import static io.geofeed.faults.injection.Fixture.file;
import static io.geofeed.faults.injection.Fixture.wholeFile;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A feed is registered, and its first file has a rejected line. */
public final class FirstFetch implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND, Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.publisher.serve("/a", file("US", "New") + "nonsense,US,,,\n");
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.json("POST", "feeds", "{'url':'" + fixture.publisher.url("/a") + "'}");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(Served.NOTHING, wholeFile("New")),
        List.of("/a ok, last fetch published, versions [live 3]"),
        List.of("feed-registered"));
  }
}
