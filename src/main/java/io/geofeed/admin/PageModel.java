package io.geofeed.admin;

import java.time.Clock;
import java.util.Map;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.server.ServerWebExchange;

/** Gives every page's template its {@link CurrentPage} and {@link DisplayFormatter}. */
@ControllerAdvice(basePackageClasses = PageModel.class)
class PageModel {
  private final Clock clock;

  PageModel(Clock clock) {
    this.clock = clock;
  }

  @ModelAttribute
  void addTo(Model model, ServerWebExchange exchange) {
    model.addAllAttributes(of(exchange));
  }

  Map<String, Object> of(ServerWebExchange exchange) {
    return Map.of(
        "here",
        CurrentPage.of(exchange.getRequest()),
        "fmt",
        new DisplayFormatter(clock.instant()));
  }
}
