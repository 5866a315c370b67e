package io.geofeed.common;

import java.util.Objects;

/** What this program calls itself. */
public final class Product {
  private Product() {}

  /** The version in the jar's manifest, or "dev" outside a jar. */
  public static String version() {
    return Objects.requireNonNullElse(Product.class.getPackage().getImplementationVersion(), "dev");
  }

  public static String userAgent() {
    return "Geofeed/" + version();
  }
}
