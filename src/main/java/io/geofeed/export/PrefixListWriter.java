package io.geofeed.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Writes the fewest prefixes that cover exactly the rows' addresses, one a line. */
final class PrefixListWriter {
  private final Writer text;

  /** The ends of the range that the next row may still extend. */
  private @Nullable IpAddress first;

  private @Nullable IpAddress last;

  private PrefixListWriter(OutputStream out) {
    text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
  }

  static void write(MergedRowSource rows, OutputStream out) throws IOException {
    PrefixListWriter writer = new PrefixListWriter(out);
    rows.writeEach(row -> writer.add(row.prefix()));
    writer.endRange();
    writer.text.flush();
  }

  private void add(Prefix prefix) throws IOException {
    IpAddress start = prefix.address();
    if (last != null && start.compareTo(last) <= 0) {
      return; // It is nested in an earlier row.
    }
    if (last == null || !start.equals(last.next())) {
      endRange();
      first = start;
    }
    last = prefix.last();
  }

  private void endRange() throws IOException {
    if (first != null && last != null) {
      for (Prefix prefix : new IpRange(first, last).prefixes()) {
        text.append(prefix.toString()).append('\n');
      }
    }
  }
}
