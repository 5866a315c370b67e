package io.geofeed.web;

import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.HttpHandler;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;

/**
 * Dates every response, and holds every request's body to {@link ClientTransfer}'s minimum rate. A
 * filter would come too late for that: an exchange reads forms from the request it was made with.
 */
@Component
class ExchangeDecorator implements HttpHandlerDecoratorFactory {
  @Override
  public HttpHandler apply(HttpHandler handler) {
    return (request, response) -> {
      response.getHeaders().set(HttpHeaders.DATE, HttpDate.now());
      return handler.handle(withMinimumRate(request), response);
    };
  }

  private static ServerHttpRequest withMinimumRate(ServerHttpRequest request) {
    return new ServerHttpRequestDecorator(request) {
      @Override
      public Flux<DataBuffer> getBody() {
        return Flux.using(
            () -> ClientTransfer.open(request), transfer -> transfer.receive(request.getBody()));
      }
    };
  }
}
