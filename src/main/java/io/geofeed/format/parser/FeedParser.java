package io.geofeed.format.parser;

import io.geofeed.common.HeapBudget;
import io.geofeed.common.Problem;
import io.geofeed.format.Entry;
import io.geofeed.format.EntryCheck;
import io.geofeed.format.EntryCheck.Objection;
import io.geofeed.format.Field;
import io.geofeed.format.Location;
import io.geofeed.format.ParseOptions;
import io.geofeed.format.ParseResult;
import io.geofeed.ip.Prefix;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads an RFC 8805 feed. It repairs what has one possible meaning and says so, never guesses, and
 * lets no bad line affect another. Bad input gives findings or a problem, never an exception.
 */
public final class FeedParser {
  private static final int HEAD_BYTES = 64 * 1024;

  /** A header row comes at the top. The bound saves testing every line of a file of junk. */
  private static final int MAX_ROWS_BEFORE_HEADER = 100;

  private final ParseOptions options;
  private final char separator;
  private final CsvDecoder decoder = new CsvDecoder();
  private final EntryTable table = new EntryTable();
  private final FindingCollector findings;
  private final Set<String> saidOfFile = new HashSet<>();
  private int rows;
  private int rejected;

  private interface StreamOpener {
    InputStream open() throws IOException;
  }

  private FeedParser(ParseOptions options, char separator) {
    this.options = options;
    this.separator = separator;
    this.findings =
        new FindingCollector(
            options.maxFindings(),
            Math.min(options.maxMemory(), HeapBudget.LARGE_FILE.bytes() / 2));
  }

  /** Streams a regular file, which it opens more than once. */
  public static ParseResult read(Path file, ParseOptions options) throws IOException {
    return read(() -> Files.newInputStream(file), options);
  }

  public static ParseResult read(byte[] bytes, ParseOptions options) {
    try {
      return read(() -> new ByteArrayInputStream(bytes), options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ParseResult read(StreamOpener source, ParseOptions options) throws IOException {
    FileEncoding encoding;
    try (InputStream in = source.open()) {
      byte[] head = in.readNBytes(HEAD_BYTES);
      encoding = FileEncoding.of(head, options);
      Problem problem = FileTypeCheck.check(head, encoding, options.sourceUrl());
      if (problem != null) {
        return ParseResult.refused(problem);
      }
    }
    try (InputStream sample = source.open();
        InputStream in = source.open()) {
      char separator = SeparatorDetector.of(new LineReader(sample, encoding));
      return new FeedParser(options, separator).readAll(new LineReader(in, encoding));
    }
  }

  private ParseResult readAll(LineReader lines) throws IOException {
    while (lines.next()) {
      CsvRow row =
          lines.tooLong()
              ? CsvRow.unsplit(lines.text())
              : CsvRow.split(lines.text(), SeparatorDetector.of(lines.text(), separator), decoder);
      LineReport report = new LineReport(findings, options.strict(), lines.number(), row);
      readLine(lines, row, report);
      rows++;
      rejected += report.rejected() ? 1 : 0;
      if (table.weight() > options.maxMemory()) {
        return ParseResult.refused(tooLarge(lines.number()));
      }
      // Entries come first: findings give way before a feed is refused for its size.
      findings.shrinkTo(options.maxMemory() - table.weight());
    }
    long weight = table.weight() + findings.weight();
    return new ParseResult(
        table.entries(), rejected, findings.inLineOrder(), findings.counts(), emptiness(), weight);
  }

  private void readLine(LineReader lines, CsvRow row, LineReport report) {
    if (lines.tooLong()) {
      report.error(
          "line-too-long",
          null,
          () ->
              new Advice(
                  "The line is over 4,096 bytes long. Write one entry to a line, and check that the line breaks were not lost."));
      return;
    }
    if (rows < MAX_ROWS_BEFORE_HEADER && table.entries().isEmpty() && HeaderRow.matches(row)) {
      report.repaired(
          "header-row",
          null,
          () ->
              Advice.rewrite(
                  "A feed has no header row: fields are always read as prefix, country, region, city, postal code. Remove the line, or start it with #.",
                  "# " + row.line()));
      return;
    }
    checkFileFormat(lines.recodedFrom(), row, report);
    RowRules.check(row, lines.printableAscii(), report);
    if (row.badQuote() && row.cells().size() == 1) {
      return;
    }
    Prefix prefix = PrefixRules.read(row, options.allowPrivate(), report);
    Location location = LocationRules.read(row, options.extraRegions(), report);
    if (prefix != null) {
      runChecks(prefix, location, report);
      if (!report.rejected()) {
        accept(lines.number(), prefix, location, report);
      }
    }
  }

  private void checkFileFormat(@Nullable Charset charset, CsvRow row, LineReport report) {
    if (charset != null) {
      repairedFile(
          "encoding",
          report,
          () -> new Advice("The file is in " + charset.name() + ". Save it as UTF-8."));
    }
    if (row.separator() != ',') {
      String name = row.separator() == ';' ? "semicolons" : "tabs";
      repairedFile(
          "separator",
          report,
          () -> new Advice("The fields are separated by " + name + ". Save the file with commas."));
    }
  }

  /**
   * Reported once, for the whole file. Strict reading also rejects each line that needs the repair.
   */
  private void repairedFile(String code, LineReport report, Supplier<Advice> advice) {
    if (saidOfFile.add(code)) {
      new LineReport(findings, options.strict(), 0, CsvRow.unsplit(""))
          .repaired(code, null, advice);
    }
    if (options.strict()) {
      report.error(code, null, advice);
    }
  }

  private void runChecks(Prefix prefix, Location location, LineReport report) {
    for (EntryCheck check : options.checks()) {
      Objection objection = check.check(prefix, location);
      if (objection != null) {
        report.add(
            objection.severity(),
            objection.code(),
            objection.field(),
            () -> new Advice(objection.message()));
      }
    }
  }

  private void accept(int line, Prefix prefix, Location location, LineReport report) {
    Entry first = table.addIfAbsent(line, prefix, location);
    if (first != null && first.location().equals(location)) {
      report.error("duplicate", Field.PREFIX, () -> LocationAdvice.duplicate(first));
    } else if (first != null) {
      report.error("duplicate-conflict", Field.PREFIX, () -> LocationAdvice.conflict(first));
    }
  }

  private @Nullable Problem emptiness() {
    if (!table.entries().isEmpty()) {
      return null;
    }
    return new Problem(
        "empty-feed",
        rejected == 0
            ? "The file has no entries. Add lines such as 192.0.2.0/24,US,US-CA,San Jose,"
            : "No line was accepted. The findings say why each was rejected.");
  }

  private Problem tooLarge(int line) {
    return new Problem(
        "too-large",
        "By line "
            + line
            + " the entries need more than the "
            + (options.maxMemory() >> 20)
            + " MB of memory that one feed may take. Raise the Java heap (-Xmx), or split the feed.");
  }
}
