package io.geofeed.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.HttpCookie;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A visitor to the pages, who keeps cookies and sends the last CSRF token seen in a form. */
public final class AdminSession {
  private static final Pattern CSRF = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");
  private static final String BOUNDARY = "boundary-of-a-test-upload";

  private final Api api;
  private final Map<String, String> cookies = new LinkedHashMap<>();
  private String csrf = "";

  private AdminSession(Api api) {
    this.api = api.withToken("");
  }

  public static AdminSession anonymous(Api api) {
    return new AdminSession(api);
  }

  /** Logs in through the form, with the caller's token. */
  public static AdminSession login(Api api) {
    AdminSession session = anonymous(api);
    session.submitLogin(api.token()).expect(303);
    return session;
  }

  public Api.Reply submitLogin(String token) {
    get("/login").expect(200);
    Api.Reply reply = post("/login", "token", token);
    csrf = "";
    return reply;
  }

  /** A copy of this visitor, at another replica or the same one. */
  public AdminSession at(Api replica) {
    AdminSession copy = new AdminSession(replica);
    copy.cookies.putAll(cookies);
    copy.csrf = csrf;
    return copy;
  }

  /** Redirects are not followed: see {@link #follow}. */
  public Api.Reply get(String path, String... headers) {
    return send("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
  }

  public Api.Reply follow(Api.Reply redirect) {
    return get(redirect.header("location"));
  }

  /** Submits a form; the fields are names and values in turn. */
  public Api.Reply post(String path, String... fields) {
    StringJoiner form = new StringJoiner("&").add("_csrf=" + csrf());
    for (int i = 0; i < fields.length; i += 2) {
      form.add(fields[i] + "=" + URLEncoder.encode(fields[i + 1], UTF_8));
    }
    return send(
        "POST",
        path,
        HttpRequest.BodyPublishers.ofString(form.toString()),
        "Content-Type",
        "application/x-www-form-urlencoded");
  }

  /** Submits a multipart form. A field named like {@code file:feed.csv} is a file. */
  public Api.Reply upload(String path, String... fields) {
    StringBuilder body = new StringBuilder(part("_csrf", csrf()));
    for (int i = 0; i < fields.length; i += 2) {
      body.append(part(fields[i], fields[i + 1]));
    }
    return send(
        "POST",
        path,
        HttpRequest.BodyPublishers.ofString(body + "--" + BOUNDARY + "--\r\n"),
        "Content-Type",
        "multipart/form-data; boundary=" + BOUNDARY);
  }

  public String csrf() {
    if (csrf.isEmpty()) {
      get("/admin");
    }
    return csrf;
  }

  public String cookieHeader() {
    return cookies.entrySet().stream().map(Object::toString).collect(joining("; "));
  }

  public Api.Reply send(
      String method, String path, HttpRequest.BodyPublisher body, String... headers) {
    List<String> all = new ArrayList<>(List.of(headers));
    if (!cookies.isEmpty()) {
      all.add("Cookie");
      all.add(cookieHeader());
    }
    Api.Reply reply = api.send(method, path, body, all.toArray(String[]::new));
    for (String header : reply.response().headers().allValues("set-cookie")) {
      HttpCookie cookie = HttpCookie.parse(header).get(0);
      cookies.compute(
          cookie.getName(), (name, old) -> cookie.hasExpired() ? null : cookie.getValue());
    }
    Matcher field = CSRF.matcher(reply.text());
    if (field.find()) {
      csrf = field.group(1);
    }
    return reply;
  }

  private static String part(String name, String value) {
    return "--%s\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n"
        .formatted(BOUNDARY, name.replace(":", "\"; filename=\""), value);
  }
}
