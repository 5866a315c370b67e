package io.geofeed.management;

import io.geofeed.audit.Actor;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.common.ServiceException;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedQuery;
import io.geofeed.feed.FeedSettings;
import io.geofeed.format.ValidationReport;
import io.geofeed.schedule.FetchHistoryRepository;
import io.geofeed.web.LargeBodyTransfer;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@RestController
@RequestMapping("/api/v1/feeds")
class FeedCommandController {
  private final FeedCommands commands;

  private final FeedQuery feeds;
  private final FetchHistoryRepository history;
  private final FeedValidator validator;

  FeedCommandController(
      FeedCommands commands,
      FeedQuery feeds,
      FetchHistoryRepository history,
      FeedValidator validator) {
    this.feeds = feeds;
    this.history = history;
    this.validator = validator;
    this.commands = commands;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  Mono<Feed> register(
      @RequestBody JsonNode body,
      @RequestParam(defaultValue = "false") boolean wait,
      Actor actor,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    Feed feed = commands.register(FeedJson.settings(body), Feed.Origin.OPERATOR, actor);
    String basePath = request.getPath().contextPath().value();
    response.getHeaders().setLocation(URI.create(basePath + "/api/v1/feeds/" + feed.id()));
    return answer(feed, wait);
  }

  /** Many URLs, and the settings that they share. */
  record Bulk(@Nullable List<String> urls, @Nullable JsonNode settings) {}

  @PostMapping("/bulk")
  Page<FeedCommands.Registration> registerAll(@RequestBody Bulk bulk, Actor actor) {
    if (bulk.urls() == null) {
      throw new ServiceException(ErrorCode.INVALID_FIELD, "urls is required.");
    }
    JsonNode settings =
        bulk.settings() == null || bulk.settings().isNull()
            ? JsonMapper.shared().createObjectNode()
            : bulk.settings();
    return new Page<>(commands.registerAll(bulk.urls(), FeedJson.input(settings), actor), null);
  }

  @PostMapping("/preview")
  Mono<Void> preview(
      @RequestBody JsonNode body,
      @RequestParam(defaultValue = "false") boolean entries,
      ServerHttpResponse response) {
    FeedSettings settings = FeedJson.settings(body);
    return LargeBodyTransfer.send(
        response,
        MediaType.APPLICATION_JSON,
        out ->
            validator.preview(settings, reading -> ValidationReport.write(reading, entries, out)));
  }

  @GetMapping("/{id}/fetches")
  Page<FetchHistoryRepository.Fetch> fetches(@PathVariable long id, Paging paging) {
    return history.list(feeds.get(id).id(), paging);
  }

  @PatchMapping("/{id}")
  Mono<Feed> update(
      @PathVariable long id,
      @RequestBody JsonNode patch,
      @RequestParam(defaultValue = "false") boolean wait,
      Actor actor) {
    return answer(commands.update(id, current -> FeedJson.patched(current, patch), actor), wait);
  }

  @PostMapping("/{id}/refresh")
  Mono<Feed> refresh(
      @PathVariable long id,
      @RequestParam(defaultValue = "false") boolean wait,
      Actor actor,
      ServerHttpResponse response) {
    return started(commands.refresh(id, actor), wait, response);
  }

  @PostMapping("/{id}/verify")
  Mono<Feed> verify(
      @PathVariable long id,
      @RequestParam(defaultValue = "false") boolean wait,
      Actor actor,
      ServerHttpResponse response) {
    return started(commands.verify(id, actor), wait, response);
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  Mono<Void> delete(@PathVariable long id, Actor actor) {
    return commands.delete(id, actor);
  }

  private Mono<Feed> started(Feed feed, boolean wait, ServerHttpResponse response) {
    response.setStatusCode(wait ? HttpStatus.OK : HttpStatus.ACCEPTED);
    return answer(feed, wait);
  }

  private Mono<Feed> answer(Feed feed, boolean wait) {
    return wait ? commands.result(feed.id()) : Mono.just(feed);
  }
}
