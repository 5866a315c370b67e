package io.geofeed.authority;

import io.geofeed.common.Paging;
import io.geofeed.feed.FeedQuery;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Registries")
class AuthorityController {
  private final FeedQuery feeds;
  private final AuthorityStatusQuery standings;

  AuthorityController(FeedQuery feeds, AuthorityStatusQuery standings) {
    this.feeds = feeds;
    this.standings = standings;
  }

  @GetMapping("/api/v1/feeds/{id}/authority")
  @Operation(
      summary = "List the registry objects that point to a feed, and those that cut holes in it")
  AuthorityStatus authority(@PathVariable long id, @ParameterObject Paging paging) {
    return standings.of(feeds.get(id), paging);
  }
}
