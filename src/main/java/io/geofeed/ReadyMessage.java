package io.geofeed;

import io.geofeed.index.update.IndexUpdater;
import io.geofeed.security.token.TokenStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Says, once the service is ready, what to try first and where the admin token is. */
@Component
class ReadyMessage {
  private static final Logger log = LoggerFactory.getLogger(ReadyMessage.class);

  private final Environment environment;
  private final TokenStore credentials;
  private final IndexUpdater index;

  ReadyMessage(Environment environment, TokenStore credentials, IndexUpdater index) {
    this.environment = environment;
    this.credentials = credentials;
    this.index = index;
  }

  @EventListener(ApplicationReadyEvent.class)
  void print() {
    String base = "http://localhost:" + environment.getProperty("local.server.port");
    log.info(
        """
        Geofeed is ready, with {} entries.

            Try a lookup:  curl {}/api/v1/lookup/192.0.2.5
            Admin pages:   {}/admin
            API reference: {}/swagger-ui.html
            Admin token:   {}
        """,
        index.current().entries(),
        base,
        base,
        base,
        credentials.adminTokenSource());
  }
}
