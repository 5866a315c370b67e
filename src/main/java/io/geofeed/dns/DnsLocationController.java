package io.geofeed.dns;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Lookups")
class DnsLocationController {
  private final DnsProperties properties;

  DnsLocationController(DnsProperties properties) {
    this.properties = properties;
  }

  @GetMapping("/api/v1/dns-location/{nameOrIp}")
  @Operation(summary = "Search the DNS for the LOC record of a name or an address (RFC 1876)")
  DnsLocation search(@PathVariable String nameOrIp) {
    return LocSearch.run(properties, nameOrIp);
  }

  @ExceptionHandler
  ResponseEntity<LocSearchException.LocSearchProblem> failed(LocSearchException failure) {
    return ResponseEntity.status(failure.problem().status())
        .contentType(MediaType.APPLICATION_PROBLEM_JSON)
        .body(failure.problem());
  }
}
