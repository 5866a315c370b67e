package io.geofeed.authority;

import io.geofeed.common.Paging;
import io.geofeed.feed.FeedQuery;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class AuthorityController {
  private final FeedQuery feeds;
  private final AuthorityStatusQuery standings;

  AuthorityController(FeedQuery feeds, AuthorityStatusQuery standings) {
    this.feeds = feeds;
    this.standings = standings;
  }

  @GetMapping("/api/v1/feeds/{id}/authority")
  AuthorityStatus authority(@PathVariable long id, Paging paging) {
    return standings.of(feeds.get(id), paging);
  }
}
