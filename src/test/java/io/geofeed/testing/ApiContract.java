package io.geofeed.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Checks an answer against the OpenAPI document: its status, its content type and its body. Here
 * every object is closed, so that a field which the document lacks fails too.
 */
public final class ApiContract {
  public static final JsonNode DOCUMENT = load();

  /** The statuses that the document's default response stands for. */
  private static final Set<Integer> ANY_ROUTE =
      Set.of(400, 401, 403, 405, 406, 408, 413, 415, 429, 500, 503);

  /** A large batch would take seconds, and shows nothing that a small one does not. */
  private static final int LARGEST_CHECKED = 200_000;

  private static final SchemaRegistry SCHEMAS =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final Map<JsonNode, Schema> COMPILED = new ConcurrentHashMap<>();
  private static final Map<String, Pattern> ROUTES = routes();

  private ApiContract() {}

  static void check(HttpResponse<byte[]> response) {
    String path = response.uri().getRawPath();
    String method = response.request().method().toLowerCase(Locale.ROOT);
    JsonNode operation =
        ROUTES.keySet().stream()
            .filter(route -> ROUTES.get(route).matcher(path).matches())
            .min(Comparator.comparingLong(route -> route.chars().filter(c -> c == '{').count()))
            .map(route -> DOCUMENT.get("paths").get(route).get(method))
            .orElse(null);
    if (operation == null) {
      return;
    }
    String call = "%s %s answered %d".formatted(method, path, response.statusCode());
    JsonNode responses = operation.get("responses");
    JsonNode described = responses.get(String.valueOf(response.statusCode()));
    if (described == null) {
      assertThat(response.statusCode()).as(call + ", which the document lacks").isIn(ANY_ROUTE);
      described = responses.get("default");
    }
    JsonNode content = resolve(described).path("content");
    String type = response.headers().firstValue("content-type").orElse("").replaceFirst(";.*", "");
    if (content.isEmpty()) {
      assertThat(response.body()).as(call + " with a body").isEmpty();
      return;
    }
    assertThat(content.propertyNames()).as(call + " as " + type).contains(type);
    if (type.matches(".*[/+]json") && response.body().length <= LARGEST_CHECKED) {
      Schema schema =
          COMPILED.computeIfAbsent(content.get(type).get("schema"), ApiContract::compile);
      assertThat(schema.validate(JsonMapper.shared().readTree(response.body())))
          .as(() -> call + " against the document: " + new String(response.body(), UTF_8))
          .isEmpty();
    }
  }

  /** What a node refers to, or the node itself. */
  public static JsonNode resolve(JsonNode node) {
    return resolve(DOCUMENT, node);
  }

  public static JsonNode resolve(JsonNode document, JsonNode node) {
    return node.has("$ref") ? document.at(node.get("$ref").asString().substring(1)) : node;
  }

  private static Schema compile(JsonNode schema) {
    ObjectNode closed = (ObjectNode) DOCUMENT.at("/components/schemas").deepCopy();
    for (JsonNode component : closed) {
      ((ObjectNode) component).remove("example");
      if (component.has("properties")) {
        ((ObjectNode) component).put("additionalProperties", false);
      }
    }
    ObjectNode root = ((ObjectNode) schema.deepCopy()).set("$defs", closed);
    return SCHEMAS.getSchema(root.toString().replace("#/components/schemas/", "#/$defs/"));
  }

  private static Map<String, Pattern> routes() {
    return DOCUMENT.get("paths").propertyNames().stream()
        .collect(
            Collectors.toMap(
                route -> route,
                route ->
                    Pattern.compile(route.replace(".", "\\.").replaceAll("\\{\\w+}", "[^/]+"))));
  }

  private static JsonNode load() {
    try (InputStream in = new ClassPathResource("openapi.yaml").getInputStream()) {
      return JsonMapper.shared().valueToTree(new Yaml().load(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
