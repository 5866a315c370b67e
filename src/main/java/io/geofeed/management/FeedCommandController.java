package io.geofeed.management;

import io.geofeed.audit.Actor;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.common.ServiceException;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedInput;
import io.geofeed.feed.FeedQuery;
import io.geofeed.feed.FeedSettings;
import io.geofeed.format.ValidationReport;
import io.geofeed.schedule.FetchHistoryRepository;
import io.geofeed.web.LargeBodyTransfer;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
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
@Tag(name = "Feeds")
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
  @Operation(summary = "Register a feed and fetch it at once")
  Mono<Feed> register(
      @RequestBody @Schema(implementation = FeedInput.class) JsonNode body,
      @RequestParam(defaultValue = "false") boolean wait,
      Actor actor,
      ServerHttpResponse response) {
    Feed feed = commands.register(FeedJson.settings(body), Feed.Origin.OPERATOR, actor);
    response.getHeaders().setLocation(URI.create("/api/v1/feeds/" + feed.id()));
    return answer(feed, wait);
  }

  /** Many URLs, and the settings that they share. */
  record Bulk(
      @Nullable List<String> urls,
      @Schema(implementation = FeedInput.class) @Nullable JsonNode settings) {}

  @PostMapping("/bulk")
  @Operation(summary = "Register many URLs with the same settings; each succeeds or fails alone")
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
  @Operation(
      summary = "Fetch and check a feed without registering it; the answer is that of validate")
  Mono<Void> preview(
      @RequestBody @Schema(implementation = FeedInput.class) JsonNode body,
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
  @Operation(summary = "List a feed's latest fetches, newest first")
  Page<FetchHistoryRepository.Fetch> fetches(
      @PathVariable long id, @ParameterObject Paging paging) {
    return history.list(feeds.get(id).id(), paging);
  }

  @PatchMapping("/{id}")
  @Operation(summary = "Change a feed's settings; null restores a field's default")
  Mono<Feed> update(
      @PathVariable long id,
      @RequestBody @Schema(implementation = FeedInput.class) JsonNode patch,
      @RequestParam(defaultValue = "false") boolean wait,
      Actor actor) {
    return answer(commands.update(id, current -> FeedJson.patched(current, patch), actor), wait);
  }

  @PostMapping("/{id}/refresh")
  @Operation(summary = "Fetch a feed now: 202, or 200 with wait")
  Mono<Feed> refresh(
      @PathVariable long id,
      @RequestParam(defaultValue = "false") boolean wait,
      Actor actor,
      ServerHttpResponse response) {
    return started(commands.refresh(id, actor), wait, response);
  }

  @PostMapping("/{id}/verify")
  @Operation(summary = "Check a feed's authority with the registries now: 202, or 200 with wait")
  Mono<Feed> verify(
      @PathVariable long id,
      @RequestParam(defaultValue = "false") boolean wait,
      Actor actor,
      ServerHttpResponse response) {
    return started(commands.verify(id, actor), wait, response);
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Delete a feed and all that is stored for it")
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
