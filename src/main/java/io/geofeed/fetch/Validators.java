package io.geofeed.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A response's {@code ETag} and {@code Last-Modified}, tied to the URL that gave them (RFC 9110
 * section 15.4). Another file can have the same ones, so they are sent to that URL alone.
 *
 * <p>Only a fetch makes them. Store {@link #encode} in one text column, in the transaction that
 * stores the file, and pass {@link #decode} of it to {@link FetchRequest#withValidators}. The URL
 * is kept as a hash, because it may hold a key.
 */
public final class Validators {
  public static final Validators NONE = new Validators("", "", "");

  private final String urlHash;
  private final String etag;
  private final String lastModified;

  private Validators(String urlHash, String etag, String lastModified) {
    this.urlHash = urlHash;
    this.etag = etag;
    this.lastModified = lastModified;
  }

  static Validators of(URI url, @Nullable String etag, @Nullable String lastModified) {
    return etag == null && lastModified == null
        ? NONE
        : new Validators(hash(url), Objects.toString(etag, ""), Objects.toString(lastModified, ""));
  }

  /** Reads what {@link #encode} gave. Anything else is {@link #NONE}, which costs one download. */
  public static Validators decode(@Nullable String stored) {
    String[] parts = Objects.toString(stored, "").split("\n", -1);
    return parts.length == 3 ? new Validators(parts[0], parts[1], parts[2]) : NONE;
  }

  /** The text to store; null if there is nothing to send. */
  public @Nullable String encode() {
    return isEmpty() ? null : String.join("\n", urlHash, etag, lastModified);
  }

  /** These validators if that URL gave them, and else none. */
  Validators forUrl(URI url) {
    return !isEmpty() && urlHash.equals(hash(url)) ? this : NONE;
  }

  boolean isEmpty() {
    return etag.isEmpty() && lastModified.isEmpty();
  }

  @Nullable String etag() {
    return etag.isEmpty() ? null : etag;
  }

  @Nullable String lastModified() {
    return lastModified.isEmpty() ? null : lastModified;
  }

  private static String hash(URI url) {
    try {
      byte[] bytes = url.toASCIIString().split("#", 2)[0].getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }
}
