package io.geofeed.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.geofeed.common.PlainText;
import io.geofeed.common.Problem;
import io.geofeed.ip.Prefix;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells from its first bytes that a file is something else: a page, JSON, or binary data. */
public final class FileTypeCheck {
  private static final Pattern PAGE =
      Pattern.compile(
          "(?i)<(?:!doctype|!--|\\?xml|(?:html|head|body|title|meta|script|div|pre|table|h1)[\\s>])");
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?m)^(?: *+([0-9A-Fa-f:./]++)(?:[,;\\t ]|$)|\"([0-9A-Fa-f:./]++)\"?[,;\\t].)");
  private static final Pattern GITHUB =
      Pattern.compile("(?i)https://(?:www\\.)?github\\.com/([^/?#]+/[^/?#]+)(?:/blob/([^?#]+))?");
  private static final String SAVE_AS_CSV = "Save it as CSV in UTF-8.";

  private FileTypeCheck() {}

  public static @Nullable Problem check(byte[] head, FileEncoding encoding, @Nullable String url) {
    String bytes = new String(head, ISO_8859_1);
    if (bytes.startsWith("\037\213")) {
      return problem("gzip data", "Pack the file only once, or not at all.");
    }
    if (bytes.startsWith("PK\003\004") || bytes.startsWith("\320\317\021\340")) {
      return problem("a spreadsheet workbook or a ZIP archive", SAVE_AS_CSV);
    }
    if (bytes.startsWith("%PDF-") || bytes.startsWith("{\\rtf")) {
      return problem("a PDF or rich text document", SAVE_AS_CSV);
    }
    int mark = encoding.markLength();
    String text = new String(head, mark, head.length - mark, encoding.charset()).stripLeading();
    boolean markup = text.startsWith("<");
    boolean json = text.startsWith("{") || text.startsWith("[");
    boolean binary = isBinary(text);
    // One damaged line must not get a whole feed refused, so weak signs count only if no line is an
    // entry.
    if (!PAGE.matcher(text).lookingAt() && (!(markup || json || binary) || hasEntry(text))) {
      return null;
    }
    if (binary) {
      return problem("binary data", "Publish plain CSV text in UTF-8.");
    }
    return markup
        ? problem("an HTML or XML page", pageAdvice(url))
        : problem("JSON", "Publish CSV lines of prefix,country,region,city,postal code.");
  }

  private static boolean isBinary(String text) {
    long controls = text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    return controls > text.length() / 50;
  }

  private static boolean hasEntry(String text) {
    return ENTRY
        .matcher(text)
        .results()
        .anyMatch(start -> Prefix.tryParse(start.group(start.group(1) != null ? 1 : 2)) != null);
  }

  private static String pageAdvice(@Nullable String url) {
    Matcher github = GITHUB.matcher(url == null ? "" : url);
    if (!github.lookingAt()) {
      return "Use the CSV file itself: this may be an error, login or preview page.";
    }
    String file = github.group(2) == null ? "BRANCH/FILE" : github.group(2);
    return "Use the raw URL: https://raw.githubusercontent.com/" + github.group(1) + "/" + file;
  }

  private static Problem problem(String kind, String advice) {
    return new Problem(
        "not-a-feed", "This is " + kind + ", not a geofeed. " + PlainText.oneLine(advice));
  }
}
