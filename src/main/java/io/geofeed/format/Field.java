package io.geofeed.format;

/** The columns of a feed, in order (RFC 8805 section 2.1.1). */
public enum Field {
  PREFIX(0, "prefix"),
  COUNTRY(1, "country"),
  REGION(2, "region"),
  CITY(3, "city"),
  POSTAL_CODE(4, "postalCode");

  private final int column;
  private final String label;

  Field(int column, String label) {
    this.column = column;
    this.label = label;
  }

  public int column() {
    return column;
  }

  /** The field's name in JSON. */
  public String label() {
    return label;
  }

  /** The field's name in a sentence. */
  public String noun() {
    return this == POSTAL_CODE ? "postal code" : label;
  }
}
