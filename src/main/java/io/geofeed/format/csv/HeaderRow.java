package io.geofeed.format.csv;

import io.geofeed.format.Field;
import io.geofeed.format.Iso3166;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Recognises a row of column titles. */
final class HeaderRow {
  /** Parts of the words for the five columns, in the languages that feeds come in. */
  private static final Pattern TITLE =
      Pattern.compile(
          Stream.of(
                  """
                  prefi präfi cidr net range block addr adres subred rede réseau rete sieć ağ
                  country alpha2 iso país pays land paese nazione kraj ülke země ország negara
                  regi state estado provin subdiv woje bölge wilayah
                  city town ciudad cidade ville stad città miasto şehir město város kota
                  post zip plz código
                  префикс сеть страна країна регион город місто индекс
                  前缀 网段 国 國 地区 地域 省 都道府県 市 邮 郵 국가 지역 도시 우편"""
                      .split("\\s"))
              .map(Iso3166::folded)
              .collect(Collectors.joining("|", "", "|^(?:ip.*|red|cc|cp|cep|cap|ort)$")));

  private static final Pattern LONE_TITLE =
      Pattern.compile("(?:ip)?(?:prefix|network|subnet|cidr|range|address)?");
  private static final Pattern ADDRESS = Pattern.compile("\\d[.:]\\p{XDigit}|::");
  private static final Pattern SEPARATOR_HINT = Pattern.compile("(?i)\"?sep=.\"?[,;\\t]*");

  private HeaderRow() {}

  static boolean matches(CsvRow row) {
    if (SEPARATOR_HINT.matcher(row.line()).matches()) {
      return true;
    }
    String country = row.get(Field.COUNTRY);
    boolean entry =
        ADDRESS.matcher(row.get(Field.PREFIX)).find()
            || (Iso3166.isCountry(country) && !country.equals("CC"));
    if (entry || row.badQuote()) {
      return false;
    }
    List<String> titles =
        row.cells().stream()
            .limit(5)
            .map(cell -> Iso3166.folded(cell.value()))
            .filter(title -> !title.isEmpty())
            .toList();
    if (titles.size() == 1) {
      return LONE_TITLE.matcher(titles.get(0)).matches();
    }
    // No entry has words of another script where its codes should be, whatever the language.
    return titles.stream().filter(title -> TITLE.matcher(title).find()).count() >= 2
        || titles.stream().limit(3).filter(title -> title.charAt(0) > 0x7f).count() >= 2;
  }
}
