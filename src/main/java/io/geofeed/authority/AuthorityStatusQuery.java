package io.geofeed.authority;

import static java.util.Objects.requireNonNull;

import io.geofeed.authority.routing.RoutingScopeRepository;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.feed.Feed;
import io.geofeed.registry.RegistryMap;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryObjectRepository;
import java.util.List;
import org.springframework.stereotype.Component;

/** Gathers a feed's {@link AuthorityStatus}. */
@Component
public class AuthorityStatusQuery {
  private final RegistryObjectRepository objects;
  private final AuthorityRepository authorities;
  private final RoutingScopeRepository routing;

  AuthorityStatusQuery(
      RegistryObjectRepository objects,
      AuthorityRepository authorities,
      RoutingScopeRepository routing) {
    this.routing = routing;
    this.objects = objects;
    this.authorities = authorities;
  }

  public AuthorityStatus of(Feed feed, Paging paging) {
    RegistryMap map = objects.around(List.of(feed.settings().url()));
    AuthorityState state = authorities.get(feed.id());
    List<RegistryObject> own = map.objectsOf(feed.settings().url());
    long offset = paging.afterNumber(0);
    Page<RegistryObject> page =
        paging.page(
            own.stream().skip(offset).limit(paging.rows()).toList(),
            last -> offset + paging.rows() - 1);
    List<RegistryObject> holes =
        map.holes(feed.settings().url()).stream()
            .map(hole -> requireNonNull(map.governing(hole.address())))
            .distinct()
            .limit(Paging.MAX_LIMIT)
            .toList();
    return new AuthorityStatus(
        feed.authority(),
        state.checkedAt(),
        state.nextCheckAt(),
        state.error(),
        state.progress(),
        own.size(),
        page.items(),
        page.next(),
        holes,
        routing.status(feed.id()));
  }
}
