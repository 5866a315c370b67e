package io.geofeed.faults.injection.commands;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A verified child is deleted, which closes its hole in the parent. */
public final class DeleteChild implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND);
  }

  @Override
  public void arrange(Fixture fixture) {
    fixture.registry.put("192.0.2.0/24", fixture.publisher.url("/parent"));
    fixture.registry.put("192.0.2.128/25", fixture.publisher.url("/child"));
    fixture.register("/parent", "192.0.2.0/24,US,,Parent,\n", "'verifyWithRegistry':true");
    fixture.register("/child", "192.0.2.128/25,US,,Child,\n", "'verifyWithRegistry':true");
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.send("DELETE", fixture.feed("/child"), "");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            new Served(
                "192.0.2.0/24 Parent, 192.0.2.128/25 Child", "Parent/registry Child/registry -"),
            new Served("192.0.2.0/24 Parent", "Parent/registry Parent/registry -")),
        List.of("/parent ok, last fetch published, versions [live 1]"),
        List.of("feed-deleted"));
  }
}
