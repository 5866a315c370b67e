package io.geofeed.registry.rdap;

import java.time.Instant;

/**
 * Which cached answers need not be asked for again.
 *
 * @param afterSerial only those stored after this point of the sequence {@code rdap_serial}
 */
public record AnswerFreshness(Instant after, long afterSerial) {
  public static final AnswerFreshness ANY = new AnswerFreshness(Instant.MIN, 0);
  public static final AnswerFreshness NONE = new AnswerFreshness(Instant.MAX, 0);

  boolean accepts(RdapCache.Entry cached) {
    return cached.answer().at().isAfter(after) && cached.serial() > afterSerial;
  }
}
