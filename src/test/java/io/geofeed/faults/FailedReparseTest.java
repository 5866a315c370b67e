package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.FeedText;
import org.junit.jupiter.api.Test;

/** Changed settings count as applied only once the stored files were parsed under them. */
class FailedReparseTest extends FaultTestBase {
  /** The first 32 generated prefixes. */
  private static final String NARROW = "'allowedPrefixes':['2001:db8::/59']";

  private static final String ALLOWED = FeedText.address(0).toString();
  private static final String EXCLUDED = FeedText.address(39).toString();

  @Test
  void isTriedAgainAfterTheBackOff() {
    String feed = feed("/a", FeedText.lines(0, 40, "US", "Live"));
    assertThat(offer(feed, "/a", FeedText.lines(0, 40, "FR", "Held")).at("/state"))
        .isEqualTo("held");
    double before = failures("reparse");
    faults.failInserts("entry_block", "XX000", "a passing fault");
    assertThat(api.patch(feed, "{" + NARROW + "}").at("/state")).isEqualTo("failing");

    faults.lift();
    runDueJobs();
    assertThat(api.get(feed).at("/state")).as("within the back-off").isEqualTo("failing");
    service.clock().advance(PAST_FIRST_BACK_OFF);
    await().untilAsserted(() -> assertThat(api.city(EXCLUDED)).isEqualTo("no-match"));
    await().untilAsserted(() -> assertThat(api.get(feed).at("/state")).isEqualTo("held"));
    assertThat(api.city(ALLOWED)).isEqualTo("Live");
    assertThat(failures("reparse")).isEqualTo(before + 1);
  }

  @Test
  void aFeedThatIsEnabledAndNarrowedAtOnceNeverServesWhatIsExcluded() {
    String feed = feed("/a", FeedText.lines(0, 40, "US", "Live"));
    api.patch(feed, "{'enabled':false}");
    faults.failInserts("entry_block", "XX000", "a passing fault");
    assertThat(api.patch(feed, "{'enabled':true," + NARROW + "}").at("/state"))
        .isEqualTo("failing");
    assertThat(api.city(EXCLUDED)).isEqualTo("no-match");

    faults.lift();
    service.clock().advance(PAST_FIRST_BACK_OFF);
    await()
        .until(
            () -> {
              // Thrown from here, a failed assertion ends the wait.
              assertThat(api.city(EXCLUDED)).isEqualTo("no-match");
              return api.city(ALLOWED).equals("Live");
            });
    assertThat(api.city(EXCLUDED)).isEqualTo("no-match");
    assertThat(api.get(feed).at("/state")).isEqualTo("ok");
  }
}
