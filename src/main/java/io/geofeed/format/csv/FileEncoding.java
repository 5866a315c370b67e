package io.geofeed.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.format.ParseOptions;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file's bytes become text. The file's own marks come first, then the feed's setting, then
 * UTF-8, then the response's claim.
 *
 * @param markLength the bytes of the byte-order mark
 * @param fallback for the lines of a UTF-8 file that are not valid UTF-8
 */
public record FileEncoding(Charset charset, int markLength, @Nullable Charset fallback) {
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  public static FileEncoding of(byte[] head, ParseOptions options) {
    String bytes = new String(head, 0, Math.min(head.length, 4), ISO_8859_1);
    if (bytes.startsWith(mark(UTF_8))) {
      return new FileEncoding(UTF_8, 3, null);
    }
    for (Charset wide : WIDE) {
      if (bytes.startsWith(mark(wide))) {
        return new FileEncoding(wide, mark(wide).length(), null);
      }
    }
    for (Charset wide : WIDE) {
      if (head.length > 8
          && isMostlyAscii(new String(head, 0, Math.min(head.length, 4096), wide))) {
        return new FileEncoding(wide, 0, null);
      }
    }
    if (options.charset() != null) {
      return new FileEncoding(options.charset(), 0, null);
    }
    return new FileEncoding(UTF_8, 0, legacy(options.responseCharset()));
  }

  private static String mark(Charset charset) {
    return new String(Character.toString(0xfeff).getBytes(charset), ISO_8859_1);
  }

  /** Read in the wrong width or byte order, a feed has next to no ASCII. */
  private static boolean isMostlyAscii(String text) {
    return text.chars().filter(c -> c >= '\t' && c < 0x7f).count() > text.length() * 0.6;
  }

  private static @Nullable Charset legacy(@Nullable Charset claimed) {
    if (claimed == null
        || claimed.equals(UTF_8)
        || claimed.equals(US_ASCII)
        || !extendsAscii(claimed)) {
      return null;
    }
    // Servers say ISO-8859-1 for windows-1252, which has letters where the former has controls.
    return claimed.equals(ISO_8859_1) ? Charset.forName("windows-1252") : claimed;
  }

  /** Whether a line of ASCII is the same in this charset as in UTF-8. */
  static boolean extendsAscii(Charset charset) {
    return new String("0.,A\n".getBytes(US_ASCII), charset).equals("0.,A\n");
  }
}
