package io.geofeed.lookup.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.geo.Coordinates;
import io.geofeed.geo.dhcp.DhcpLocation;
import io.geofeed.geo.dhcp.DhcpOptions;
import io.geofeed.geo.dhcp.Gml;
import io.geofeed.geo.loc.Loc;
import io.geofeed.geo.loc.LocJson;
import io.geofeed.index.Placement;
import io.geofeed.index.update.AnswerSource;
import io.geofeed.ip.IpAddress;
import io.geofeed.lookup.LookupAddress;
import io.geofeed.web.Caller;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class FormatController {
  private static final MediaType GML = new MediaType("application", "gml+xml", UTF_8);
  private static final MediaType PIDF = new MediaType("application", "pidf+xml", UTF_8);

  record Conversion(@Nullable String from, @Nullable String value) {}

  private final AnswerSource source;
  private final PidfLoFactory pidfLoFactory;

  FormatController(AnswerSource source, PidfLoFactory pidfLoFactory) {
    this.source = source;
    this.pidfLoFactory = pidfLoFactory;
  }

  @GetMapping("/lookup/{ip}/loc")
  LocJson loc(@PathVariable String ip, Caller caller) {
    return encodings(ip, caller).loc();
  }

  @GetMapping("/lookup/{ip}/dhcp")
  DhcpOptions dhcp(@PathVariable String ip, Caller caller) {
    return encodings(ip, caller).dhcp();
  }

  @GetMapping("/lookup/{ip}/gml")
  ResponseEntity<String> gml(@PathVariable String ip, Caller caller) {
    return ResponseEntity.ok().contentType(GML).body(encodings(ip, caller).gml());
  }

  @GetMapping("/lookup/{ip}/pidf-lo")
  ResponseEntity<String> pidfLo(@PathVariable String ip, Caller caller) {
    IpAddress address = LookupAddress.parse(ip, caller);
    return ResponseEntity.ok()
        .contentType(PIDF)
        .body(pidfLoFactory.of(address, require(address).place()));
  }

  @PostMapping("/convert")
  EncodedPosition convert(@RequestBody Conversion conversion) {
    String value = conversion.value();
    if (value == null) {
      throw new ServiceException(ErrorCode.INVALID_FIELD, "value is required.");
    }
    try {
      return switch (String.valueOf(conversion.from())) {
        case "loc" -> EncodedPosition.of(Loc.parse(value));
        case "loc-rdata" -> EncodedPosition.of(Loc.fromHex(value));
        case "dhcp" -> EncodedPosition.of(DhcpLocation.parse(value));
        case "gml" -> EncodedPosition.of(Gml.parse(value));
        default ->
            throw new ServiceException(
                ErrorCode.INVALID_FIELD, "from must be loc, loc-rdata, dhcp or gml.");
      };
    } catch (IllegalArgumentException e) {
      throw new ServiceException(ErrorCode.INVALID_LOCATION, String.valueOf(e.getMessage()));
    }
  }

  private EncodedPosition encodings(String ip, Caller caller) {
    Coordinates city = require(LookupAddress.parse(ip, caller)).place().cityCircle();
    if (city == null) {
      throw new ServiceException(
          ErrorCode.NO_COORDINATES, "The entry for this address names no city that can be placed.");
    }
    return EncodedPosition.of(city);
  }

  private Placement require(IpAddress address) {
    Placement match = source.current().find(address);
    if (match == null) {
      throw LookupAddress.noMatch();
    }
    return match;
  }
}
