package io.geofeed.faults.injection;

import java.util.List;

/**
 * All that the service serves at one moment.
 *
 * @param entries the rows of {@code live_entry} by prefix, such as {@code 192.0.2.0/24 Old}
 * @param answers for each of the {@link #PROBES}, the city, with the authority unless that is
 *     {@code unverified}, or a dash: {@code Old/registry Old/registry -}
 */
public record Served(String entries, String answers) {
  /** One address in each half of one network, and one in another network. */
  static final List<String> PROBES = List.of("192.0.2.1", "192.0.2.129", "198.51.100.1");

  public static final Served NOTHING = new Served("", "- - -");
}
