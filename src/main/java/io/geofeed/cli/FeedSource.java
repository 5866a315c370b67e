package io.geofeed.cli;

import io.geofeed.common.Problem;
import io.geofeed.common.TempFile;
import io.geofeed.fetch.FetchException;
import io.geofeed.fetch.FetchProperties;
import io.geofeed.fetch.FetchRequest;
import io.geofeed.fetch.FetchResult;
import io.geofeed.fetch.Fetcher;
import io.geofeed.fetch.GzipUnpacker;
import io.geofeed.fetch.url.UrlParser;
import io.geofeed.format.ParseOptions;
import io.geofeed.format.ParseResult;
import io.geofeed.format.parser.FeedParser;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Objects;

/** Reads the feed that an argument names, within the limits that the service would apply. */
record FeedSource(FetchProperties properties, ParseOptions options, InputStream standardInput) {

  ParseResult read(String name) throws CommandException {
    try {
      if (name.equals("-")) {
        return readStream(standardInput);
      }
      return name.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+://.*")
          ? readUrl(UrlParser.parse(name))
          : readFile(Path.of(name));
    } catch (TempFile.TooLargeException e) {
      return tooLarge(e.getMessage() + " (geofeed.fetch.max-size)");
    } catch (NoSuchFileException e) {
      throw new CommandException(e.getFile() + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new CommandException(e.getFile() + ": permission denied", e);
    } catch (URISyntaxException e) {
      throw new CommandException(name + ": not a valid URL: " + e.getReason(), e);
    } catch (InvalidPathException e) {
      throw new CommandException(
          name + ": not a usable file name; check the locale, or use standard input", e);
    } catch (IOException e) {
      throw new CommandException(name + ": " + e.getMessage(), e);
    }
  }

  private ParseResult readFile(Path file) throws IOException, CommandException {
    if (Files.isDirectory(file)) {
      throw new CommandException(file + ": a folder, not a file");
    }
    if (!Files.isRegularFile(file)) {
      try (InputStream pipe = Files.newInputStream(file)) {
        return readStream(pipe);
      }
    }
    if (Files.size(file) > properties.maxSize().toBytes()) {
      throw new TempFile.TooLargeException(properties.maxSize().toBytes());
    }
    return parse(file);
  }

  private ParseResult readStream(InputStream in) throws IOException {
    try (TempFile file = TempFile.copyOf(in, properties.maxSize().toBytes())) {
      return parse(file.path());
    }
  }

  private ParseResult parse(Path file) throws IOException {
    if (!GzipUnpacker.isGzip(file)) {
      return FeedParser.read(file, options);
    }
    try (TempFile unpacked = GzipUnpacker.unpack(file, properties.maxSize().toBytes())) {
      return FeedParser.read(unpacked.path(), options);
    } catch (GzipUnpacker.DamagedException e) {
      return ParseResult.refused(e.problem());
    }
  }

  private ParseResult readUrl(URI url) throws IOException, CommandException {
    if (!"https".equalsIgnoreCase(url.getScheme()) || UrlParser.host(url).isEmpty()) {
      throw new CommandException(url + ": a feed's URL must be https://, with a host");
    }
    try (Fetcher fetcher = new Fetcher(properties, Clock.systemUTC());
        FetchResult result = fetcher.fetch(FetchRequest.of(url))) {
      return FeedParser.read(
          Objects.requireNonNull(result.body(), "An unconditional request has a body").path(),
          options.toBuilder()
              .responseCharset(result.charset())
              .sourceUrl(result.finalUrl().toString())
              .build());
    } catch (FetchException e) {
      if (e.errorCode() == FetchException.TOO_LARGE) {
        return tooLarge(String.valueOf(e.getMessage()));
      }
      throw new CommandException(url + ": " + e.getMessage() + " [" + e.code() + "]", e);
    }
  }

  private static ParseResult tooLarge(String message) {
    return ParseResult.refused(new Problem(FetchException.TOO_LARGE.label(), message));
  }
}
