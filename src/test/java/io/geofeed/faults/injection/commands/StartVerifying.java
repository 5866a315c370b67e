package io.geofeed.faults.injection.commands;

import static io.geofeed.faults.injection.Fixture.file;
import static io.geofeed.faults.injection.Fixture.wholeFile;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** {@code verifyWithRegistry} is set for a feed that the registry gives two rows in three. */
public final class StartVerifying implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND, Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.register("/a", file("US", "Old"));
    fixture.registry.put("192.0.2.0/24", fixture.publisher.url("/a"));
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.json("PATCH", fixture.feed("/a"), "{'verifyWithRegistry':true}");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            wholeFile("Old"),
            new Served("192.0.2.0/25 Old, 192.0.2.128/25 Old", "Old/registry Old/registry -")),
        List.of("/a ok, last fetch published, versions [live 2]"),
        List.of("feed-changed"));
  }
}
