package io.geofeed.format;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a region by its name, where only one can be meant. Thread-safe once it is filled. */
final class RegionNameIndex {
  private static final int LONGEST_NAME = 100;

  /** Words for a kind of area. "City" is not one: Mexico City is not the State of Mexico. */
  private static final Set<String> KINDS =
      Set.of(
          """
          province provincia provincie provinsi state estado region regione regiao county district
          department departement departamento governorate prefecture canton kanton oblast krai kray
          kraj voivodeship wojewodztwo territory division emirate parish municipality community
          comunidad comunitat autonomous autonoma republic respublika sheng lan fylke"""
              .split("\\s"));

  private static final Set<String> PARTICLES = Set.of("of", "the", "de", "del", "di", "do", "du");
  private static final Pattern MARKS = Pattern.compile("[\\p{M}\\p{Lm}'’‘]");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

  private static final Pattern BETWEEN_NAMES = Pattern.compile(" / ");

  /** Each key is a country, a space and a folded name. */
  private final Map<String, Set<String>> byName = new HashMap<>();

  private final Map<String, Set<String>> byStem = new HashMap<>();
  private final NavigableMap<String, Set<String>> byStemWithKind = new TreeMap<>();

  /** A name in lower-case letters and digits: whole, and without words such as "Province of". */
  private record Key(String whole, String stem, boolean hasKind) {
    static Key of(String country, String name) {
      String decomposed = Normalizer.normalize(name.toLowerCase(Locale.ROOT), Normalizer.Form.NFD);
      String plain =
          MARKS
              .matcher(decomposed)
              .replaceAll("")
              .replace("&", " and ")
              .replace("ß", "ss")
              .replace("æ", "ae")
              .replace('ø', 'o')
              .replace('ł', 'l')
              .replace('đ', 'd')
              .replace('ð', 'd')
              .replace('ħ', 'h')
              .replace('ı', 'i');
      StringBuilder whole = new StringBuilder(country).append(' ');
      StringBuilder stem = new StringBuilder(whole);
      boolean hasKind = false;
      boolean afterKind = false;
      for (String word : BETWEEN_WORDS.split(plain, -1)) {
        whole.append(word);
        afterKind = KINDS.contains(word) || (afterKind && PARTICLES.contains(word));
        hasKind |= afterKind;
        stem.append(afterKind ? "" : word);
      }
      return new Key(whole.toString(), stem.toString(), hasKind);
    }

    boolean hasStem() {
      return !stem.endsWith(" ");
    }
  }

  void add(String code, String names) {
    for (String name : BETWEEN_NAMES.split(names, -1)) {
      Key key = Key.of(code.substring(0, 2), name);
      if (key.hasStem()) {
        put(byName, key.whole(), code);
        put(byStem, key.stem(), code);
        if (key.hasKind()) {
          put(byStemWithKind, key.stem(), code);
        }
      }
    }
  }

  private static void put(Map<String, Set<String>> index, String key, String code) {
    index.computeIfAbsent(key, unused -> new HashSet<>(2)).add(code);
  }

  @Nullable String find(String country, String name) {
    if (name.length() > LONGEST_NAME) {
      return null;
    }
    Key key = Key.of(country, name);
    if (!key.hasStem()) {
      return null;
    }
    Set<String> codes = byName.get(key.whole());
    if (codes == null) {
      // "Moscow Oblast" is the table's "Moscow Province", and not its "Moscow".
      codes = (key.hasKind() ? byStemWithKind : byStem).get(key.stem());
    }
    if (codes == null && byStem.containsKey(key.stem())) {
      // "Kyiv Oblast" is not the table's "Kyiv" but its "Kyivska oblast", so a longer name is a
      // rival.
      codes = new HashSet<>(byStem.get(key.stem()));
      byStemWithKind
          .subMap(key.stem(), key.stem() + Character.MAX_VALUE)
          .values()
          .forEach(codes::addAll);
    }
    return codes != null && codes.size() == 1 ? codes.iterator().next() : null;
  }
}
