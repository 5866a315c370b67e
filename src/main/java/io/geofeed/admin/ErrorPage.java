package io.geofeed.admin;

import io.geofeed.web.ProblemBody;
import io.geofeed.web.ProblemHandler;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import org.thymeleaf.spring6.view.reactive.ThymeleafReactiveViewResolver;
import reactor.core.publisher.Mono;

/** Answers the failure of a page with a page, ahead of {@link ProblemHandler}. */
@Component
@Order(-3)
class ErrorPage implements WebExceptionHandler {
  private final ThymeleafReactiveViewResolver views;
  private final PageModel pageModel;

  ErrorPage(ThymeleafReactiveViewResolver views, PageModel pageModel) {
    this.views = views;
    this.pageModel = pageModel;
  }

  @Override
  public Mono<Void> handle(ServerWebExchange exchange, Throwable failure) {
    ServerHttpResponse response = exchange.getResponse();
    if (Stream.of("/admin", "/login", "/logout")
            .noneMatch(CurrentPage.of(exchange.getRequest())::within)
        || response.isCommitted()
        || ProblemHandler.callerLeft(failure)) {
      return Mono.error(failure);
    }
    ProblemBody problem = ProblemHandler.describe(failure);
    response.setStatusCode(problem.httpStatus());
    problem.headers().forEach(response.getHeaders()::set);
    Map<String, Object> model = new HashMap<>(pageModel.of(exchange));
    model.put("title", title(problem.httpStatus()));
    model.put(
        "message",
        problem.code().equals("not-found")
            ? "There is no page at this address."
            : problem.detail());
    return views
        .resolveViewName("admin/error", Locale.ENGLISH)
        .flatMap(view -> view.render(model, MediaType.TEXT_HTML, exchange));
  }

  private static String title(HttpStatus status) {
    return switch (status) {
      case NOT_FOUND -> "Not found";
      case SERVICE_UNAVAILABLE -> "Not available right now";
      default -> status.is5xxServerError() ? "Something went wrong" : "That cannot be done";
    };
  }
}
