package io.geofeed.lookup;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Reads the addresses of a batch: a JSON array, or one on each line. */
final class BatchRequest {
  static final int MAX_ADDRESSES = 100_000;

  private BatchRequest() {}

  /**
   * The format is detected from the body, since curl and many scripts send a content type by
   * accident.
   */
  static AddressList parse(String body, @Nullable MediaType type) {
    String text = (body.startsWith("\uFEFF") ? body.substring(1) : body).strip();
    boolean json =
        MediaType.APPLICATION_JSON.equalsTypeAndSubtype(type)
            || text.regionMatches(0, "{", 0, 1)
            || JSON_ARRAY.matcher(text).lookingAt();
    AddressList addresses = new AddressList(text.length());
    if (json) {
      readJson(text, addresses);
    } else {
      text.lines()
          .filter(line -> !line.isBlank())
          .map(line -> line.strip().toCharArray())
          .forEach(line -> add(addresses, line, 0, line.length));
    }
    return addresses;
  }

  private static final Pattern JSON_ARRAY = Pattern.compile("\\[\\s*+[\"\\]]");

  private static void readJson(String text, AddressList addresses) {
    try (JsonParser parser = JsonMapper.shared().createParser(text)) {
      if (parser.nextToken() != JsonToken.START_ARRAY) {
        throw notAnArray("it does not start with [");
      }
      for (JsonToken token; (token = parser.nextToken()) != JsonToken.END_ARRAY; ) {
        if (token == null || !token.isScalarValue()) {
          throw notAnArray("item " + (addresses.size() + 1) + " is not a string");
        }
        add(
            addresses,
            parser.getStringCharacters(),
            parser.getStringOffset(),
            parser.getStringLength());
      }
      if (parser.nextToken() != null) {
        throw notAnArray("something follows the array");
      }
    } catch (JacksonException e) {
      throw notAnArray(e.getOriginalMessage());
    }
  }

  private static void add(AddressList addresses, char[] text, int offset, int length) {
    if (addresses.size() == MAX_ADDRESSES) {
      throw new ServiceException(
          ErrorCode.TOO_LARGE, "A batch takes at most 100,000 addresses. Send several.");
    }
    addresses.add(text, offset, length);
  }

  private static ServiceException notAnArray(String why) {
    return new ServiceException(
        ErrorCode.BAD_REQUEST, "The body must be a JSON array of addresses: " + why + ".");
  }
}
