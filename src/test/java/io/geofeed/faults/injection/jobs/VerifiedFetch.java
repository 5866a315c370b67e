package io.geofeed.faults.injection.jobs;

import static io.geofeed.faults.injection.Fixture.file;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A first fetch, of which RDAP gives the feed two rows in three. */
public final class VerifiedFetch implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.registry.put("192.0.2.0/24", fixture.publisher.url("/a"));
    fixture.publisher.serve("/a", file("US", "New"));
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.json(
        "POST", "feeds", "{'url':'" + fixture.publisher.url("/a") + "','verifyWithRegistry':true}");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            Served.NOTHING,
            new Served("192.0.2.0/25 New, 192.0.2.128/25 New", "New/registry New/registry -")),
        List.of("/a ok, last fetch published, versions [live 2]"),
        List.of("feed-registered"));
  }
}
