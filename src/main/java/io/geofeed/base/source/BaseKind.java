package io.geofeed.base.source;

import io.geofeed.common.Labelled;

/** What a base file tells about an address. */
public enum BaseKind implements Labelled {
  PLACE("geofeed.base.databases"),
  ASN("geofeed.base.asn-databases");

  private final String setting;

  BaseKind(String setting) {
    this.setting = setting;
  }

  public String setting() {
    return setting;
  }
}
