import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.opensearch.common.settings.Settings;
import org.opensearch.env.Environment;
import org.opensearch.ingest.IngestDocument;
import org.opensearch.ingest.Processor;
import org.opensearch.ingest.geoip.IngestGeoIpPlugin;

/**
 * Runs OpenSearch's geoip processor, which needs library versions of its own and so a process of
 * its own. It opens no socket. The arguments are OpenSearch's home, and then pairs of a file in
 * config/ingest-geoip and an address. It prints what the processor adds for each.
 */
class OpenSearchIngest {
  public static void main(String[] arguments) throws Exception {
    Path home = Path.of(arguments[0]);
    Environment environment =
        new Environment(Settings.builder().put("path.home", home).build(), home.resolve("config"));
    try (IngestGeoIpPlugin plugin = new IngestGeoIpPlugin()) {
      Processor.Factory factory =
          plugin
              .getProcessors(
                  new Processor.Parameters(
                      environment, null, null, null, null, null, null, null, null, null))
              .get("geoip");
      for (int i = 1; i < arguments.length; i += 2) {
        Map<String, Object> settings =
            new HashMap<>(Map.of("field", "ip", "database_file", arguments[i]));
        if (arguments[i].contains("city")) {
          settings.put(
              "properties",
              List.of(
                  "continent_name",
                  "country_iso_code",
                  "region_iso_code",
                  "city_name",
                  "timezone",
                  "location"));
        }
        IngestDocument document =
            new IngestDocument(new HashMap<>(Map.of("ip", arguments[i + 1])), new HashMap<>());
        factory.create(Map.of(), null, null, settings).execute(document);
        Object added = document.getSourceAndMetadata().getOrDefault("geoip", Map.of());
        System.out.println(new TreeMap<>((Map<?, ?>) added));
      }
    }
  }
}
