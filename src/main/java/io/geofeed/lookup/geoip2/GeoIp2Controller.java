package io.geofeed.lookup.geoip2;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.fetch.AddressGuard;
import io.geofeed.index.AnswerCursor;
import io.geofeed.index.AnswerSnapshot;
import io.geofeed.index.update.AnswerSource;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import io.geofeed.ip.RangeSet;
import io.geofeed.lookup.LookupAddress;
import io.geofeed.lookup.LookupMetrics;
import io.geofeed.security.token.Credentials;
import io.geofeed.security.token.TokenAuthenticator;
import io.geofeed.web.Caller;
import io.geofeed.web.NonBlocking;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** MaxMind's web service. It does its own access check, so as to refuse in MaxMind's terms. */
@RestController
@RequestMapping("/geoip/v2.1")
class GeoIp2Controller {
  /** Not public, but any feed may list them, so they are answered like public addresses. */
  private static final RangeSet DOCUMENTATION =
      RangeSet.of(
          Stream.of(
                  "192.0.2.0/24", "198.51.100.0/24", "203.0.113.0/24", "2001:db8::/32", "3fff::/20")
              .map(Prefix::parse)
              .toList());

  private final AnswerSource source;
  private final GeoIp2RecordFactory records;
  private final TokenAuthenticator authenticator;
  private final LookupMetrics metrics;

  GeoIp2Controller(
      AnswerSource source,
      GeoIp2RecordFactory records,
      TokenAuthenticator authenticator,
      LookupMetrics metrics) {
    this.source = source;
    this.records = records;
    this.authenticator = authenticator;
    this.metrics = metrics;
  }

  @NonBlocking
  @GetMapping("/city/{ip}")
  Mono<Void> city(@PathVariable String ip, Caller caller, ServerWebExchange exchange) {
    return respond(caller, exchange, () -> lookUp(GeoIp2Layout.CITY, ip, caller));
  }

  @NonBlocking
  @GetMapping("/country/{ip}")
  Mono<Void> country(@PathVariable String ip, Caller caller, ServerWebExchange exchange) {
    return respond(caller, exchange, () -> lookUp(GeoIp2Layout.COUNTRY, ip, caller));
  }

  /** A client that asks for anything else, such as Insights, gets an error that it can read. */
  @NonBlocking
  @GetMapping("/{*path}")
  Mono<Void> other(@PathVariable String path, Caller caller, ServerWebExchange exchange) {
    return respond(caller, exchange, () -> refuse(path));
  }

  private static GeoIp2Response refuse(String path) {
    if (path.matches("/(city|country)/?")) {
      return GeoIp2Response.error(
          HttpStatus.BAD_REQUEST, "IP_ADDRESS_REQUIRED", "Give an address, or 'me'.");
    }
    if (path.matches("(?s)/(city|country)/.*")) {
      return invalidAddress();
    }
    String message = "Geofeed has the services city and country only.";
    return path.startsWith("/insights/")
        ? GeoIp2Response.error(HttpStatus.FORBIDDEN, "PERMISSION_REQUIRED", message)
        : GeoIp2Response.error(new ServiceException(ErrorCode.NOT_FOUND, message));
  }

  private Mono<Void> respond(
      Caller caller, ServerWebExchange exchange, Supplier<GeoIp2Response> answer) {
    Credentials credentials = Credentials.withBasicPassword(exchange.getRequest());
    Mono<Void> access =
        authenticator.allowsLookups(credentials)
            ? Mono.empty()
            : authenticator.requireAdmin(credentials.either(), caller.address());
    return access
        .then(Mono.fromSupplier(answer))
        .onErrorResume(ServiceException.class, e -> Mono.just(describe(e, credentials)))
        .flatMap(response -> response.writeTo(exchange.getResponse()));
  }

  private static GeoIp2Response describe(ServiceException failure, Credentials credentials) {
    if (failure.code() != ErrorCode.UNAUTHORIZED) {
      return GeoIp2Response.error(failure);
    }
    return credentials.either().isBlank()
        ? GeoIp2Response.unauthorized(
            "LICENSE_KEY_REQUIRED", "Give a lookup key as the license key (the Basic password).")
        : GeoIp2Response.unauthorized(
            "AUTHORIZATION_INVALID", "The license key is not one of Geofeed's lookup keys.");
  }

  private GeoIp2Response lookUp(GeoIp2Layout layout, String ip, Caller caller) {
    long start = System.nanoTime();
    try {
      return answer(layout, LookupAddress.parse(ip, caller));
    } catch (ServiceException e) {
      if (e.code() != ErrorCode.INVALID_ADDRESS) {
        throw e;
      }
      metrics.invalidAddress();
      return invalidAddress();
    } finally {
      metrics.singleEnded(start);
    }
  }

  private GeoIp2Response answer(GeoIp2Layout layout, IpAddress address) {
    AnswerSnapshot data = source.current();
    AnswerCursor found = new AnswerCursor();
    boolean hit = found.seek(data, address);
    metrics.found(hit ? found : null);
    Map<String, Object> record = hit ? records.create(layout, found.placement(address)) : Map.of();
    if (record.isEmpty()) {
      return hit || AddressGuard.isPublic(address) || DOCUMENTATION.contains(address)
          ? GeoIp2Response.error(
              HttpStatus.NOT_FOUND,
              "IP_ADDRESS_NOT_FOUND",
              "No " + (hit ? "location is published" : "entry exists") + " for " + address + ".")
          : GeoIp2Response.error(
              HttpStatus.BAD_REQUEST,
              "IP_ADDRESS_RESERVED",
              address + " is private or reserved, and no feed has an entry for it.");
    }
    Map<String, Object> traits = new LinkedHashMap<>();
    traits.put("ip_address", address.toString());
    traits.put("network", data.uniformNetwork(address).toString());
    record.put("traits", traits);
    return GeoIp2Response.of(layout, record);
  }

  private static GeoIp2Response invalidAddress() {
    return GeoIp2Response.error(
        HttpStatus.BAD_REQUEST, "IP_ADDRESS_INVALID", LookupAddress.invalid().getMessage());
  }
}
