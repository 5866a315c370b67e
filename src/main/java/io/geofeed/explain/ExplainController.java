package io.geofeed.explain;

import io.geofeed.lookup.LookupAddress;
import io.geofeed.web.Caller;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Review")
class ExplainController {
  private final Explainer explainer;

  ExplainController(Explainer explainer) {
    this.explainer = explainer;
  }

  @GetMapping("/api/v1/lookup/{ip}/explain")
  @Operation(summary = "List every line that bears on an address, and why it won or lost")
  Explanation explain(@PathVariable String ip, Caller caller) {
    return explainer.explain(LookupAddress.parse(ip, caller));
  }
}
