package io.geofeed.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.springframework.jdbc.core.JdbcTemplate;

/** For tests of one service that asks a test registry and reads its dump. Each starts empty. */
public abstract class RegistryTestBase {
  protected static final TestRegistry registry = new TestRegistry();
  protected static final TestService service =
      TestService.start(
          TestDatabase.create(),
          registry.setting(),
          "--geofeed.rdap.gap=0s",
          "--geofeed.discovery.dumps=" + registry.server.url("/dump.gz"));
  protected final Api api = service.api();
  protected final TestPublisher publisher = TestPublisher.start();

  @AfterEach
  void reset() {
    publisher.close();
    api.get("feeds?limit=1000").each("id").forEach(id -> api.send("DELETE", "feeds/" + id, ""));
    registry.clear();
    service
        .bean(JdbcTemplate.class)
        .execute(
            "DELETE FROM rdap_answer; DELETE FROM rdap_server; DELETE FROM registry_hint; DELETE FROM registry_dump; DELETE FROM registry_object; UPDATE registry_generation SET generation = gen_random_uuid()");
    service.clock().advance(Duration.ofDays(1));
  }

  /** Serves the text at the path, and registers it to be verified. */
  protected String verified(String path, String text) {
    publisher.serve(path, text);
    return api.register(publisher.url(path), "'verifyWithRegistry':true");
  }

  protected static byte[] gzip(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
