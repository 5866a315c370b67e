package io.geofeed.faults.injection.jobs;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A check finds a new object for a child, which cuts a hole in its parent and then fills it. */
public final class HoleRegistryCheck implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.registry.put("192.0.2.0/24", fixture.publisher.url("/parent"));
    fixture.registry.put("198.51.100.0/24", fixture.publisher.url("/child"));
    fixture.register("/parent", "192.0.2.0/24,US,,Parent,\n", "'verifyWithRegistry':true");
    fixture.register(
        "/child",
        "192.0.2.128/25,US,,Child,\n198.51.100.0/24,US,,Child,\n",
        "'verifyWithRegistry':true");
    fixture.registry.put("192.0.2.128/25", fixture.publisher.url("/child"));
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.post(fixture.feed("/child") + "/verify");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            new Served(
                "192.0.2.0/24 Parent, 198.51.100.0/24 Child",
                "Parent/registry Parent/registry Child/registry"),
            new Served(
                "192.0.2.0/24 Parent, 198.51.100.0/24 Child", "Parent/registry - Child/registry"),
            new Served(
                "192.0.2.0/24 Parent, 192.0.2.128/25 Child, 198.51.100.0/24 Child",
                "Parent/registry Child/registry Child/registry")),
        List.of(
            "/child ok, last fetch published, versions [live 2]",
            "/parent ok, last fetch published, versions [live 1]"),
        List.of("verification-requested"));
  }
}
