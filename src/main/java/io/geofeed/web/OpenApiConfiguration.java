package io.geofeed.web;

import io.geofeed.common.Product;
import io.swagger.v3.core.util.Yaml31;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.SpecVersion;
import java.io.IOException;
import java.io.InputStream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;

/**
 * Serves {@code openapi.yaml}. The document is written, not derived from the controllers, since
 * they do not say what is nullable, which errors occur, or what the streamed bodies hold.
 */
@Configuration(proxyBeanMethods = false)
class OpenApiConfiguration {

  @Bean
  OpenAPI openApi() throws IOException {
    try (InputStream in = new ClassPathResource("openapi.yaml").getInputStream()) {
      OpenAPI api = Yaml31.mapper().readValue(in, OpenAPI.class);
      api.getInfo().setVersion(Product.version());
      return api.specVersion(SpecVersion.V31);
    }
  }
}
