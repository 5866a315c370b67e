package io.geofeed.dns;

import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class DnsLocationController {
  private final DnsProperties properties;

  DnsLocationController(DnsProperties properties) {
    this.properties = properties;
  }

  @GetMapping("/api/v1/dns-location/{nameOrIp}")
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
