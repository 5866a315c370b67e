package io.geofeed.geo.dhcp;

import org.jspecify.annotations.Nullable;

/** One coordinate, and the bounds within which the truth lies: null where they are unknown. */
public record Axis(double value, @Nullable Bounds bounds) {
  /** Both ends are included. */
  public record Bounds(double low, double high) {
    double width() {
      return high - low;
    }
  }

  public Axis {
    if (!Double.isFinite(value) || (bounds != null && !Double.isFinite(bounds.width()))) {
      throw new IllegalArgumentException("A coordinate and its bounds must be finite numbers");
    }
    if (bounds != null && (value < bounds.low() || value > bounds.high())) {
      throw new IllegalArgumentException("The coordinate " + value + " is outside its bounds");
    }
  }

  static Axis around(double value, @Nullable Double reach) {
    return new Axis(value, reach == null ? null : new Bounds(value - reach, value + reach));
  }

  static Axis between(double low, double high) {
    return new Axis((low + high) / 2, new Bounds(low, high));
  }

  /** The distance from the value to the farther bound. */
  @Nullable Double reach() {
    return bounds == null ? null : Math.max(value - bounds.low(), bounds.high() - value);
  }

  /** With the middle of its bounds as the value. */
  Axis centred() {
    return bounds == null ? this : between(bounds.low(), bounds.high());
  }

  /** With its bounds cut off at plus and minus the limit. */
  Axis trimmed(double limit) {
    return bounds == null
        ? this
        : new Axis(
            value, new Bounds(Math.max(bounds.low(), -limit), Math.min(bounds.high(), limit)));
  }
}
