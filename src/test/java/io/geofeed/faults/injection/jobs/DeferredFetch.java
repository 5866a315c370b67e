package io.geofeed.faults.injection.jobs;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A first fetch meets a registry that is down, and its file is kept for the check. */
public final class DeferredFetch implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.registry.answerWith(500);
    fixture.publisher.serve("/a", Fixture.file("US", "New"));
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.json(
        "POST", "feeds", "{'url':'" + fixture.publisher.url("/a") + "','verifyWithRegistry':true}");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(Served.NOTHING),
        List.of("/a failing registry-unavailable, last fetch failed, versions []"),
        List.of("feed-registered"));
  }
}
