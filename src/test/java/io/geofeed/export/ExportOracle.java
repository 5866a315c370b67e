package io.geofeed.export;

import static org.assertj.core.api.Assertions.assertThat;

import com.maxmind.db.Reader;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import io.geofeed.testing.Api;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Compares every format with lookups. An answer can change only at the edge of a prefix that went
 * in or came out, so asking on both sides of all those edges covers every address.
 */
record ExportOracle(Api api, Collection<Prefix> published) {
  private static final JsonMapper JSON = JsonMapper.shared();

  /** The parameters of an export. */
  record Selection(boolean base, List<String> feedIds, List<String> countries, List<Prefix> near)
      implements Predicate<JsonNode> {
    String query() {
      return "?base="
          + base
          + list("feedId", feedIds)
          + list("country", countries)
          + list("overlaps", near);
    }

    private static String list(String name, List<?> items) {
      return items.isEmpty()
          ? ""
          : items.stream()
              .map(Object::toString)
              .collect(Collectors.joining(",", "&" + name + "=", ""));
    }

    @Override
    public boolean test(JsonNode answer) {
      return !answer.has("error")
          && (base || answer.hasNonNull("feedId"))
          && (feedIds.isEmpty() || feedIds.contains(text(answer, "/feedId")))
          && (countries.isEmpty() || countries.contains(text(answer, "/country")))
          && (near.isEmpty()
              || near.stream().anyMatch(Prefix.parse(text(answer, "/prefix"))::overlaps));
    }
  }

  /** Gives how many of the addresses that it asked about were selected. */
  int check(Selection selection) throws IOException {
    String query = selection.query();
    Map<Prefix, JsonNode> jsonRows = new LinkedHashMap<>();
    for (String line : download("jsonl" + query).text().lines().toList()) {
      ObjectNode row = (ObjectNode) JSON.readTree(line);
      assertThat(jsonRows.put(Prefix.parse(row.remove("prefix").asString()), row)).isNull();
    }
    Map<Prefix, List<String>> csvRows = new LinkedHashMap<>();
    for (CSVRecord row :
        CSVFormat.RFC4180.parse(new StringReader(download("csv" + query).text()))) {
      csvRows.put(Prefix.parse(row.get(0)), row.stream().skip(1).map(String::strip).toList());
    }
    assertThat(List.copyOf(csvRows.keySet())).isSorted().isEqualTo(List.copyOf(jsonRows.keySet()));
    Map<Prefix, Boolean> list = fewestPrefixes(download("txt" + query).text());

    List<IpAddress> edges =
        Stream.of(published, jsonRows.keySet(), list.keySet())
            .flatMap(Collection::stream)
            .flatMap(p -> Stream.of(p.first().previous(), p.first(), p.last(), p.last().next()))
            .distinct()
            .toList();
    String batch = edges.stream().map(IpAddress::toString).collect(Collectors.joining("\n"));
    JsonNode answers = api.send("POST", "lookup", batch).expect(200).json();
    int count = 0;
    try (Reader cities = mmdb(query);
        Reader countries = mmdb(query + "&type=Test-Country")) {
      for (int i = 0; i < edges.size(); i++) {
        IpAddress address = edges.get(i);
        boolean selected = selection.test(answers.get(i));
        count += selected ? 1 : 0;
        JsonNode answer =
            selected
                ? ((ObjectNode) answers.get(i)).without(List.of("ip", "prefix"))
                : MissingNode.getInstance();
        List<String> place = texts(answer, "/country", "/region", "/city", "/postalCode");
        List<Object> expected = new ArrayList<>();
        expected.addAll(List.of(answer, selected ? place : List.of(), selected));
        expected.add(texts(answer, "/country", "/city", "/postalCode", "/latitude", "/longitude"));
        expected.add(place.get(1).replaceFirst("^..-", ""));
        expected.add(List.of(place.get(0), ""));
        JsonNode city = record(cities, address);
        assertThat(
                List.of(
                    longest(jsonRows, address, MissingNode.getInstance()),
                    longest(csvRows, address, List.of()),
                    longest(list, address, false),
                    texts(
                        city,
                        "/country/iso_code",
                        "/city/names/en",
                        "/postal/code",
                        "/location/latitude",
                        "/location/longitude"),
                    text(city, "/subdivisions/0/iso_code"),
                    texts(record(countries, address), "/country/iso_code", "/city/names/en")))
            .as("%s in %s", address, query)
            .isEqualTo(expected);
      }
    }
    return count;
  }

  /** No list is shorter than one in which no prefixes overlap, and no two are halves of one. */
  private static Map<Prefix, Boolean> fewestPrefixes(String text) {
    List<Prefix> prefixes = text.lines().map(Prefix::parse).toList();
    for (int i = 1; i < prefixes.size(); i++) {
      Prefix before = prefixes.get(i - 1);
      Prefix after = prefixes.get(i);
      assertThat(before.last()).isLessThan(after.first());
      assertThat(parent(before)).isNotEqualTo(parent(after));
    }
    return prefixes.stream().collect(Collectors.toMap(prefix -> prefix, prefix -> true));
  }

  private static Prefix parent(Prefix prefix) {
    return Prefix.containing(prefix.address(), prefix.length() - 1);
  }

  private Api.Reply download(String rest) {
    return api.get("export." + rest).expect(200);
  }

  private Reader mmdb(String query) throws IOException {
    return new Reader(new ByteArrayInputStream(download("mmdb" + query).response().body()));
  }

  private static JsonNode record(Reader file, IpAddress address) throws IOException {
    Map<?, ?> found = file.get(InetAddress.getByAddress(address.toBytes()), Map.class);
    return JSON.valueToTree(found == null ? Map.of() : found);
  }

  private static <T> T longest(Map<Prefix, T> rows, IpAddress address, T otherwise) {
    T found = otherwise;
    for (int length = 0; length <= address.bits(); length++) {
      found = rows.getOrDefault(Prefix.containing(address, length), found);
    }
    return found;
  }

  private static String text(JsonNode node, String pointer) {
    JsonNode value = node.at(pointer);
    return value.isNull() || value.isMissingNode() ? "" : value.asString();
  }

  private static List<String> texts(JsonNode node, String... pointers) {
    return Stream.of(pointers).map(pointer -> text(node, pointer)).toList();
  }
}
