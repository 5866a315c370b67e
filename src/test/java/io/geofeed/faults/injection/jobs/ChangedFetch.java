package io.geofeed.faults.injection.jobs;

import static io.geofeed.faults.injection.Fixture.file;
import static io.geofeed.faults.injection.Fixture.wholeFile;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A changed file replaces the one in service. */
public final class ChangedFetch implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND, Target.CLAIM, Target.JOB, Target.INDEX);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.register("/a", file("US", "Old"));
    fixture.publisher.serve("/a", file("US", "New"));
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.post(fixture.feed("/a") + "/refresh");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(wholeFile("Old"), wholeFile("New")),
        List.of("/a ok, last fetch published, versions [superseded 3, live 3]"),
        List.of("refresh-requested"));
  }
}
