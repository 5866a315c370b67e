package io.geofeed.registry;

import io.geofeed.common.PlainText;
import io.geofeed.database.Sql;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.swagger.v3.oas.annotations.media.Schema;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.ser.std.ToStringSerializer;

/**
 * An {@code inetnum} or {@code inet6num}.
 *
 * @param url the feed that it points to
 * @param flaw why a reference that it has cannot be used
 * @param source the dump or RDAP server that gave it
 */
public record RegistryObject(
    @JsonSerialize(using = ToStringSerializer.class) @Schema(type = "string") IpRange range,
    @Nullable String url,
    @Nullable String flaw,
    @Nullable String name,
    @Nullable Instant modified,
    String source) {

  private static final int MAX_TEXT = 200;

  /** From a registry's text, which anyone who holds addresses can write. */
  public static RegistryObject of(
      IpRange range,
      GeofeedReference reference,
      @Nullable String name,
      @Nullable String modified,
      String source) {
    return new RegistryObject(
        range,
        reference.url(),
        reference.flaw() == null ? null : PlainText.storable(reference.flaw(), 3 * MAX_TEXT),
        name == null || name.isBlank() ? null : PlainText.storable(name.strip(), MAX_TEXT),
        modified == null ? null : RegistryText.time(modified),
        source);
  }

  /** From a row with columns named as the fields, and {@code first} and {@code last}. */
  public static RegistryObject of(ResultSet row) throws SQLException {
    String url = row.getString("url");
    return new RegistryObject(
        new IpRange(
            IpAddress.parse(row.getString("first")), IpAddress.parse(row.getString("last"))),
        url == null ? null : url.intern(),
        row.getString("flaw"),
        row.getString("name"),
        Sql.instantOrNull(row, "modified"),
        row.getString("source").intern());
  }

  /** For a sentence: its range, and its name if it has one. */
  public String describe() {
    return name == null ? range.toString() : range + " (" + name + ")";
  }
}
