package io.geofeed.format;

import io.geofeed.common.Problem;
import java.io.OutputStream;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/**
 * A parse result as JSON: the body of the validate route, and the output of {@code validate
 * --json}.
 */
public final class ValidationReport {
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private ValidationReport() {}

  /** Streams UTF-8, and leaves the stream open. */
  public static void write(ParseResult result, boolean withEntries, OutputStream out) {
    try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), out)) {
      json.writeStartObject();
      json.writeNumberProperty("accepted", result.accepted());
      json.writeNumberProperty("rejected", result.rejected());
      Problem problem = result.problem();
      if (problem == null) {
        json.writeNullProperty("problem");
      } else {
        json.writeObjectPropertyStart("problem");
        json.writeStringProperty("code", problem.code());
        json.writeStringProperty("message", problem.message());
        json.writeEndObject();
      }
      json.writeArrayPropertyStart("counts");
      result.counts().forEach(count -> write(count, json));
      json.writeEndArray();
      json.writeBooleanProperty("findingsTruncated", result.findingsTruncated());
      json.writeArrayPropertyStart("findings");
      result.findings().forEach(finding -> write(finding, json));
      json.writeEndArray();
      json.writeArrayPropertyStart("entries");
      if (withEntries) {
        result.entries().forEach(entry -> write(entry, json));
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static void write(FindingCount count, JsonGenerator json) {
    json.writeStartObject();
    json.writeStringProperty("severity", count.severity().label());
    json.writeStringProperty("code", count.code());
    json.writeNumberProperty("count", count.count());
    json.writeEndObject();
  }

  private static void write(Finding finding, JsonGenerator json) {
    json.writeStartObject();
    json.writeNumberProperty("line", finding.line());
    json.writeStringProperty("severity", finding.severity().label());
    json.writeStringProperty("code", finding.code());
    json.writeStringProperty("message", finding.message());
    json.writeStringProperty("text", finding.text());
    json.writeStringProperty("field", finding.field() == null ? null : finding.field().label());
    json.writeStringProperty("suggestion", finding.suggestion());
    json.writeEndObject();
  }

  private static void write(Entry entry, JsonGenerator json) {
    json.writeStartObject();
    json.writeNumberProperty("line", entry.line());
    json.writeStringProperty("prefix", entry.prefix().toString());
    json.writeStringProperty("country", entry.location().country());
    json.writeStringProperty("region", entry.location().region());
    json.writeStringProperty("city", entry.location().city());
    json.writeStringProperty("postalCode", entry.location().postalCode());
    json.writeEndObject();
  }
}
