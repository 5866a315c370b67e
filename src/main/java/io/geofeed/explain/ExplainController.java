package io.geofeed.explain;

import io.geofeed.lookup.LookupAddress;
import io.geofeed.web.Caller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ExplainController {
  private final Explainer explainer;

  ExplainController(Explainer explainer) {
    this.explainer = explainer;
  }

  @GetMapping("/api/v1/lookup/{ip}/explain")
  Explanation explain(@PathVariable String ip, Caller caller) {
    return explainer.explain(LookupAddress.parse(ip, caller));
  }
}
