package io.geofeed.lookup.netty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** The site behind a proxy: it answers with the headers and the body that reached it. */
final class EchoSite {
  private EchoSite() {}

  static HttpServer start() throws IOException {
    HttpServer site =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    site.createContext(
        "/",
        exchange -> {
          StringBuilder seen = new StringBuilder("site\n");
          exchange
              .getRequestHeaders()
              .forEach(
                  (name, values) ->
                      values.forEach(value -> seen.append(name + "=" + value + "\n")));
          byte[] body =
              seen.append(new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1))
                  .toString()
                  .getBytes(ISO_8859_1);
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    site.start();
    return site;
  }
}
