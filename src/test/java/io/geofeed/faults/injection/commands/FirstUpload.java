package io.geofeed.faults.injection.commands;

import static io.geofeed.faults.injection.Fixture.file;
import static io.geofeed.faults.injection.Fixture.wholeFile;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Served;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A local feed gets its first file. */
public final class FirstUpload implements Scenario {

  private String feed = "";

  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND);
  }

  @Override
  public void arrange(Fixture fixture) {
    feed = fixture.api.register("local:a");
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.send("PUT", feed + "/content", file("US", "New"));
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(Served.NOTHING, wholeFile("New")),
        List.of("local:a ok, last fetch none, versions [live 3]"),
        List.of("file-saved"));
  }
}
