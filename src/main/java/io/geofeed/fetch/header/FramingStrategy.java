package io.geofeed.fetch.header;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hc.core5.http.ContentLengthStrategy;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpMessage;
import org.apache.hc.core5.http.ProtocolException;
import org.apache.hc.core5.http.impl.DefaultContentLengthStrategy;

/**
 * Finds where a body ends. A server and the proxy before it may each add the same header, which
 * does no harm (RFC 9110 section 8.6). Values that differ leave the end in doubt, and are refused.
 */
public final class FramingStrategy implements ContentLengthStrategy {
  @Override
  public long determineLength(HttpMessage message) throws HttpException {
    mergeRepeats(message, "Content-Length");
    mergeRepeats(message, "Transfer-Encoding");
    return DefaultContentLengthStrategy.INSTANCE.determineLength(message);
  }

  private static void mergeRepeats(HttpMessage message, String name) throws ProtocolException {
    List<String> values =
        Stream.of(message.getHeaders(name))
            .flatMap(header -> Stream.of(Objects.toString(header.getValue(), "").split(",", 0)))
            .map(value -> value.strip().toLowerCase(Locale.ROOT))
            .toList();
    if (values.stream().distinct().count() > 1) {
      throw new ProtocolException(
          "its " + name + " has conflicting values: " + String.join(", ", values));
    }
    if (values.size() > 1) {
      message.removeHeaders(name);
      message.addHeader(name, values.get(0));
    }
  }
}
