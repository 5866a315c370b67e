package io.geofeed.base.asn;

import org.jspecify.annotations.Nullable;

/** An AS, with the name that the table gives its holder. That name is untrusted text. */
public record AutonomousSystem(long number, @Nullable String organization) {
  /** Such as {@code AS64496 (Example)}. */
  public String describe() {
    return "AS" + number + (organization == null ? "" : " (" + organization + ")");
  }
}
