package io.geofeed.registry;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.geofeed.common.PlainText;
import io.geofeed.database.Sql;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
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
 * @param asOf when the registry is known to have held it so
 */
public record RegistryObject(
    @JsonSerialize(using = ToStringSerializer.class) IpRange range,
    @Nullable String url,
    @Nullable String flaw,
    @Nullable String name,
    @Nullable Instant modified,
    String source,
    @JsonIgnore @Nullable Instant asOf) {

  private static final int MAX_TEXT = 200;
  static final String BOOTSTRAP = "the RDAP bootstrap file";

  public RegistryObject(
      IpRange range,
      @Nullable String url,
      @Nullable String flaw,
      @Nullable String name,
      @Nullable Instant modified,
      String source) {
    this(range, url, flaw, name, modified, source, null);
  }

  /** Stands in for an object of a dump that RDAP no longer has. */
  public static RegistryObject deleted(IpRange range, Instant asOf) {
    return new RegistryObject(range, null, null, "deleted", null, "RDAP", asOf);
  }

  /**
   * Gives a registry's own feed that registry's space, beneath every real object with a reference.
   */
  public static RegistryObject delegation(IpRange range, String url, String name) {
    return new RegistryObject(range, url, null, name, null, BOOTSTRAP);
  }

  @JsonIgnore
  public boolean isDelegation() {
    return source.equals(BOOTSTRAP);
  }

  public RegistryObject withAsOf(@Nullable Instant time) {
    return new RegistryObject(range, url, flaw, name, modified, source, time);
  }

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
        row.getString("source").intern(),
        Sql.instantOrNull(row, "as_of"));
  }

  /** For a sentence: its range, and its name if it has one. */
  public String describe() {
    return name == null ? range.toString() : range + " (" + name + ")";
  }
}
