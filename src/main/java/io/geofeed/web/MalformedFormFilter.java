package io.geofeed.web;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import java.io.IOException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.codec.multipart.Part;
import org.springframework.stereotype.Component;
import org.springframework.util.MultiValueMap;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Makes a form that cannot be decoded a bad request. Spring's decoders throw exceptions of many
 * kinds, and its data binder calls them on any route that binds parameters to an object.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class MalformedFormFilter implements WebFilter {

  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    return chain.filter(
        new ServerWebExchangeDecorator(exchange) {
          @Override
          public Mono<MultiValueMap<String, String>> getFormData() {
            return super.getFormData().onErrorMap(MalformedFormFilter::translate);
          }

          @Override
          public Mono<MultiValueMap<String, Part>> getMultipartData() {
            return super.getMultipartData().onErrorMap(MalformedFormFilter::translate);
          }
        });
  }

  private static Throwable translate(Throwable failure) {
    return NestedExceptionUtils.getMostSpecificCause(failure) instanceof ServiceException
            || failure instanceof DataBufferLimitException
            || failure instanceof IOException
        ? failure
        : new ServiceException(ErrorCode.BAD_REQUEST, "The form in the body is malformed.");
  }
}
