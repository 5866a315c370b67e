package io.geofeed.registry.dump;

import io.geofeed.ip.IpRange;
import io.geofeed.registry.GeofeedReference;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryText;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Streams a third party's JSON array of ARIN's objects, each with its range, handle and remarks.
 */
final class ObjectListReader {
  private static final JsonMapper JSON =
      JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).build();

  private ObjectListReader() {}

  static DumpReader.Totals read(InputStream in, String source, DumpReader.Sink sink)
      throws IOException {
    long objects = 0;
    long skipped = 0;
    try (JsonParser parser = JSON.createParser(in)) {
      parser.nextToken();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        JsonNode item = JSON.readTree(parser);
        IpRange range = RegistryText.range(text(item, "startAddress"), text(item, "endAddress"));
        if (range == null) {
          skipped++;
          continue;
        }
        List<String> remarks =
            item.path("remarks")
                .valueStream()
                .filter(JsonNode::isString)
                .flatMap(remark -> remark.asString().lines())
                .toList();
        GeofeedReference reference = GeofeedReference.of(List.of(), remarks);
        if (!reference.equals(GeofeedReference.NONE)) {
          // Without its date, it cannot pass for newer than a registry's own word.
          sink.accept(RegistryObject.of(range, reference, text(item, "handle"), null, source));
        }
        if (++objects % 10_000 == 0) {
          sink.progress(objects);
        }
      }
      if (parser.nextToken() != null) {
        throw new IOException("something follows the JSON array");
      }
    } catch (JacksonException e) {
      throw new IOException("its JSON does not parse: " + e.getOriginalMessage(), e);
    }
    return new DumpReader.Totals(objects, skipped, true);
  }

  private static String text(JsonNode item, String field) {
    return item.path(field).isString() ? item.path(field).asString() : "";
  }
}
