package io.geofeed.discovery;

import io.geofeed.audit.Actor;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.feed.Feed;
import io.geofeed.lookup.LookupAddress;
import io.geofeed.management.FeedCommands;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryObjectRepository;
import io.geofeed.web.Caller;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1/discovery")
class DiscoveryController {
  private final DiscoveryCommands discovery;
  private final FeedCommands commands;
  private final RegistryObjectRepository objects;

  DiscoveryController(
      DiscoveryCommands discovery, FeedCommands commands, RegistryObjectRepository objects) {
    this.discovery = discovery;
    this.commands = commands;
    this.objects = objects;
  }

  @GetMapping
  DiscoveryStatus status() {
    return discovery.status();
  }

  @GetMapping("/flawed")
  Page<RegistryObject> flawed(Paging paging) {
    return objects.flawed(paging);
  }

  @PostMapping("/run")
  Mono<DiscoveryStatus> run(
      @RequestParam(defaultValue = "false") boolean acceptShrink,
      @RequestParam(defaultValue = "false") boolean wait,
      Actor actor,
      ServerHttpResponse response) {
    long ticket = discovery.run(acceptShrink, actor);
    response.setStatusCode(wait ? HttpStatus.OK : HttpStatus.ACCEPTED);
    return wait ? discovery.finished(ticket) : Mono.just(discovery.status());
  }

  @PostMapping("/address/{ip}")
  Mono<Feed> address(
      @PathVariable String ip,
      Caller caller,
      @RequestParam(defaultValue = "false") boolean wait,
      Actor actor,
      ServerHttpResponse response) {
    DiscoveryCommands.Found found = discovery.findFeed(LookupAddress.parse(ip, caller), actor);
    response.setStatusCode(found.isNew() ? HttpStatus.CREATED : HttpStatus.OK);
    return wait ? commands.result(found.feed().id()) : Mono.just(found.feed());
  }
}
