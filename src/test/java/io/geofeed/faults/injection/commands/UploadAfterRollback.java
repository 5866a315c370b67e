package io.geofeed.faults.injection.commands;

import static io.geofeed.faults.injection.Fixture.file;
import static io.geofeed.faults.injection.Fixture.wholeFile;

import io.geofeed.faults.injection.Fixture;
import io.geofeed.faults.injection.Scenario;
import io.geofeed.faults.injection.Target;
import io.geofeed.testing.Api;
import java.util.List;

/** A local feed is sent the file again that was rolled back. */
public final class UploadAfterRollback implements Scenario {

  private String feed = "";

  @Override
  public List<Target> targets() {
    return List.of(Target.COMMAND);
  }

  @Override
  public void arrange(Fixture fixture) {
    feed = fixture.api.register("local:a");
    fixture.api.send("PUT", feed + "/content", file("US", "Old")).expect(200);
    fixture.api.send("PUT", feed + "/content", file("US", "New")).expect(200);
    fixture.api.post(feed + "/versions/1/publish?wait=true").expect(200);
  }

  @Override
  public Api.Reply act(Fixture fixture) {
    return fixture.api.send("PUT", feed + "/content", file("US", "New"));
  }

  @Override
  public Expected expected() {
    return new Expected(
        List.of(wholeFile("Old"), wholeFile("New")),
        List.of("local:a ok, last fetch none, versions [superseded 3, superseded 3, live 3]"),
        List.of("file-saved"));
  }
}
