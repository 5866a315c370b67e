package io.geofeed.faults.injection.jobs;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A run reads a list, RDAP confirms its one object, and that object's feed is fetched. */
public final class ConfirmedHint implements Scenario {
  @Override
  public List<Target> targets() {
    return List.of(Target.JOB);
  }

  @Override
  public void arrange(Fixture fixture) {
    String url = fixture.publisher.url("/a");
    fixture.publisher.serve("/a", Fixture.file("US", "New"));
    fixture.registry.put("192.0.2.0/24", url);
    fixture.registry.server.serve(
        "/dump",
        "[{\"startAddress\": \"192.0.2.0\", \"endAddress\": \"192.0.2.255\", \"remarks\": [\"Geofeed "
            + url
            + "\"]}]");
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.post("discovery/run");
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(
            Served.NOTHING,
            new Served("192.0.2.0/25 New, 192.0.2.128/25 New", "New/registry New/registry -")),
        List.of("/a ok, last fetch published, versions [live 2]"),
        List.of("discovery-requested", "discovery-finished"));
  }
}
