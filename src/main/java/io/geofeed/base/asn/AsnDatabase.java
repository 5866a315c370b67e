package io.geofeed.base.asn;

import java.util.List;
import org.springframework.stereotype.Component;

/** This replica's AS table. */
@Component
public class AsnDatabase {
  private final AsnTable table = new AsnTable(List.of(), false);

  public AsnTable current() {
    return table;
  }

  /** Whether this replica has a whole table, by which it can verify feeds. */
  public boolean isLoaded() {
    return current().edition() != null;
  }
}
