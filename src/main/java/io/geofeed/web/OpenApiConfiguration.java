package io.geofeed.web;

import io.geofeed.common.Product;
import io.swagger.v3.core.util.Yaml31;
import io.swagger.v3.oas.models.OpenAPI;
import java.io.IOException;
import java.io.InputStream;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;

/**
 * Serves {@code openapi.yaml}. The document is written, not derived from the controllers, since
 * they do not say what is nullable, which errors occur, or what the streamed bodies hold.
 */
@Configuration(proxyBeanMethods = false)
class OpenApiConfiguration {

  /** Not an {@code OpenAPI} bean: springdoc would copy that, and fails to copy a map's schema. */
  @Bean
  OpenApiCustomizer writtenDocument() throws IOException {
    try (InputStream in = new ClassPathResource("openapi.yaml").getInputStream()) {
      OpenAPI written = Yaml31.mapper().readValue(in, OpenAPI.class);
      return served ->
          served
              .info(written.getInfo().version(Product.version()))
              .security(written.getSecurity())
              .paths(written.getPaths())
              .components(written.getComponents());
    }
  }
}
