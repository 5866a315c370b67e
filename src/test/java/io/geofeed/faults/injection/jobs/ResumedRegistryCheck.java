package io.geofeed.faults.injection.jobs;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A check of a file that waited out an outage, and the fetch that follows it. */
public final class ResumedRegistryCheck implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND, Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.registry.put("192.0.2.0/24", fixture.publisher.url("/a"));
    fixture.registry.answerWith(500);
    fixture.register("/a", Fixture.file("US", "New"), "'verifyWithRegistry':true");
    fixture.registry.answerWith(200);
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.post(fixture.feed("/a") + "/verify");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            Served.NOTHING,
            new Served("192.0.2.0/25 New, 192.0.2.128/25 New", "New/registry New/registry -")),
        List.of("/a ok, last fetch published, versions [live 2]"),
        List.of("verification-requested"));
  }
}
