package io.geofeed.dns;

import java.net.IDN;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Puts a name in its ASCII form. The JDK follows IDNA2003, which turns straße into strasse, and so
 * into somebody else's name. IDNA2008 keeps four such characters. ICU would do the same, but is a
 * large library for the few labels that have one.
 */
final class DomainNameEncoder {
  /** Sharp s in both cases, final sigma, and the two joiners. */
  private static final Pattern KEPT = Pattern.compile("[\\u00df\\u1e9e\\u03c2\\u200c\\u200d]");

  private static final Pattern DOTS = Pattern.compile("[.\\u3002\\uff0e\\uff61]");
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}&&[^\\u200c\\u200d]]");

  // RFC 3492 section 5.
  private static final String DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
  private static final int BASE = 36;
  private static final int T_MIN = 1;
  private static final int T_MAX = 26;
  private static final int SKEW = 38;
  private static final int DAMP = 700;
  private static final int INITIAL_BIAS = 72;
  private static final int INITIAL_N = 128;

  private DomainNameEncoder() {}

  /**
   * Throws an {@link IllegalArgumentException} if a label is too long or has a forbidden character.
   */
  static String toAscii(String name) {
    return Arrays.stream(DOTS.split(name, -1))
        .map(DomainNameEncoder::label)
        .collect(Collectors.joining("."));
  }

  private static String label(String label) {
    // The JDK checks every label, also one whose result is not used. It has no capital sharp s.
    String ascii = IDN.toASCII(label.replace('\u1e9e', '\u00df'));
    if (!KEPT.matcher(label).find()) {
      return ascii;
    }
    String plain =
        Normalizer.normalize(INVISIBLE.matcher(label).replaceAll(""), Normalizer.Form.NFKC);
    return "xn--" + punycode(plain.codePoints().map(Character::toLowerCase).toArray());
  }

  /** RFC 3492 section 6.3. */
  private static String punycode(int[] text) {
    StringBuilder out = new StringBuilder();
    Arrays.stream(text).filter(c -> c < INITIAL_N).forEach(out::appendCodePoint);
    int basic = out.length();
    out.append(basic > 0 ? "-" : "");
    int done = basic;
    int bias = INITIAL_BIAS;
    int previous = INITIAL_N;
    int delta = 0;
    for (int next : Arrays.stream(text).filter(c -> c >= INITIAL_N).distinct().sorted().toArray()) {
      delta += (next - previous) * (done + 1);
      for (int c : text) {
        if (c < next) {
          delta++;
        } else if (c == next) {
          appendNumber(out, delta, bias);
          done++;
          bias = adaptedBias(delta / (done == basic + 1 ? DAMP : 2), done);
          delta = 0;
        }
      }
      delta++;
      previous = next + 1;
    }
    return out.toString();
  }

  private static void appendNumber(StringBuilder out, int number, int bias) {
    int rest = number;
    for (int k = BASE; ; k += BASE) {
      int threshold = Math.max(T_MIN, Math.min(T_MAX, k - bias));
      if (rest < threshold) {
        out.append(DIGITS.charAt(rest));
        return;
      }
      out.append(DIGITS.charAt(threshold + (rest - threshold) % (BASE - threshold)));
      rest = (rest - threshold) / (BASE - threshold);
    }
  }

  private static int adaptedBias(int dampedDelta, int done) {
    int delta = dampedDelta + dampedDelta / done;
    int k = 0;
    while (delta > (BASE - T_MIN) * T_MAX / 2) {
      delta /= BASE - T_MIN;
      k += BASE;
    }
    return k + (BASE - T_MIN + 1) * delta / (delta + SKEW);
  }
}
