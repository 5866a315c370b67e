package io.geofeed.management;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedInput;
import io.geofeed.feed.FeedSettings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Reads feed settings from a request's JSON, where a misspelt field is an error. */
final class FeedJson {
  private static final JsonMapper JSON =
      JsonMapper.builder().disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT).build();
  private static final List<String> SETTABLE = fields(FeedInput.class);

  /** Ignored, so that a feed can be fetched, edited and sent back whole. */
  private static final List<String> READ_ONLY = fields(Feed.class);

  private FeedJson() {}

  static FeedSettings settings(JsonNode body) {
    return input(body).toSettings();
  }

  static FeedInput input(JsonNode body) {
    for (String field : object(body).propertyNames()) {
      if (!SETTABLE.contains(field) && !READ_ONLY.contains(field)) {
        throw invalid("'" + field + "' is not a feed field. These are: " + SETTABLE);
      }
    }
    try {
      return JSON.treeToValue(body, FeedInput.class);
    } catch (JacksonException e) {
      String field = e.getPath().isEmpty() ? "A field" : e.getPath().get(0).getPropertyName();
      throw invalid(field + " has a value of the wrong kind");
    }
  }

  /** As in RFC 7396: a field left out stays as it is, and null restores its default. */
  static FeedSettings patched(FeedSettings current, JsonNode patch) {
    return settings(JSON.<ObjectNode>valueToTree(current).setAll(object(patch)));
  }

  /** The fields that differ, such as {@code priority: 0 → 5}. */
  static String describeChange(FeedSettings before, FeedSettings after) {
    JsonNode old = JSON.valueToTree(before);
    return JSON.valueToTree(after)
        .propertyStream()
        .filter(field -> !field.getValue().equals(old.get(field.getKey())))
        .map(field -> field.getKey() + ": " + old.get(field.getKey()) + " → " + field.getValue())
        .collect(Collectors.joining(", "));
  }

  private static ObjectNode object(JsonNode body) {
    if (body instanceof ObjectNode object) {
      return object;
    }
    throw invalid("The body must be a JSON object");
  }

  private static List<String> fields(Class<? extends Record> type) {
    return Arrays.stream(type.getRecordComponents()).map(component -> component.getName()).toList();
  }

  private static ServiceException invalid(String message) {
    return new ServiceException(ErrorCode.INVALID_FIELD, message + ".");
  }
}
