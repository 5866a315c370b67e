import io.geofeed.client.ApiClient;
import io.geofeed.client.ApiException;
import io.geofeed.client.api.ExportsApi;
import io.geofeed.client.api.FeedsApi;
import io.geofeed.client.api.LookupsApi;
import io.geofeed.client.api.ReviewApi;
import io.geofeed.client.model.BatchItem;
import io.geofeed.client.model.Feed;
import io.geofeed.client.model.FeedInput;
import io.geofeed.client.model.Finding;
import java.nio.file.Files;
import java.util.List;

/**
 * Uses the generated client as a program would, and prints what it sees. GeneratedClientIT runs it.
 */
class GeneratedClientUser {
  public static void main(String[] args) throws Exception {
    ApiClient client = new ApiClient();
    client.updateBaseUri(args[0]);
    client.setRequestInterceptor(request -> request.header("Authorization", "Bearer " + args[1]));
    FeedsApi feeds = new FeedsApi(client);
    LookupsApi lookups = new LookupsApi(client);
    ReviewApi review = new ReviewApi(client);

    FeedInput input = new FeedInput().url(args[2]).allowedPrefixes(List.of("2001:db8::/32"));
    System.out.println("previewed " + feeds.previewFeed(input, false).getAccepted());
    Feed feed = feeds.registerFeed(input, true);
    System.out.println("registered " + feed.getState() + " " + feed.getLastError());

    feed = feeds.updateFeed(feed.getId(), new FeedInput().name("Renamed"), true);
    System.out.println("renamed " + feed.getName() + " " + feed.getAllowedPrefixes());
    feed = feeds.updateFeed(feed.getId(), new FeedInput().name(null), true);
    System.out.println("cleared " + feed.getName() + " " + feed.getAllowedPrefixes());

    System.out.println("found " + lookups.lookUp("2001:db8::1", false).getCity());
    for (BatchItem item : lookups.lookUpBatch(List.of("2001:db8::1", "192.0.2.1"), false)) {
      System.out.println("batch " + item.getCity() + " " + item.getError());
    }
    try {
      lookups.lookUp("192.0.2.1", false);
    } catch (ApiException e) {
      System.out.println("missed " + e.getCode());
    }

    Finding finding =
        review
            .listFeedFindings(feed.getId(), null, null, null, false, null, null, null)
            .getItems()
            .get(0);
    long marked =
        review.reviewFindings(feed.getId(), null, null, null, null, finding.getId()).getChanged();
    System.out.println("reviewed " + marked + " " + finding.getCode());
    System.out.println("refreshed " + feeds.refreshFeed(feed.getId(), true).getState());
    System.out.println("approved " + review.publishVersion(feed.getId(), 2).getVersion());

    System.out.println(
        "exported "
            + Files.readString(
                    new ExportsApi(client).exportCsv(null, null, null, false, null).toPath())
                .strip());
    feeds.deleteFeed(feed.getId());
  }
}
