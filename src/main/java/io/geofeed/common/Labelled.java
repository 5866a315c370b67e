package io.geofeed.common;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;

/** An enum that JSON and the database spell in lower case. */
public interface Labelled {
  String name();

  @JsonValue
  default String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The constant with this label, or an error that lists the labels. */
  static <E extends Enum<E>> E parse(Class<E> type, String label) {
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(label)) {
        return constant;
      }
    }
    String labels = Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT);
    throw new ServiceException(
        ErrorCode.BAD_REQUEST, "'" + label + "' is not one of " + labels + ".");
  }
}
