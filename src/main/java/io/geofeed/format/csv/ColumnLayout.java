package io.geofeed.format.csv;

import io.geofeed.format.Field;
import io.geofeed.format.Iso3166;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which column holds which field: as RFC 8805 has it, or as a file's titles say. */
public final class ColumnLayout {
  public static final ColumnLayout STANDARD = new ColumnLayout(new int[] {0, 1, 2, 3, 4}, 5, false);

  private static final Map<String, Field> FIELD_TITLES = new HashMap<>();

  /** Columns that are known to hold none of the five fields. */
  private static final Set<String> OTHER_TITLES =
      Set.of(
          """
          as asn asname asnumber isp org organization organisation domain comment comments note
          notes remark remarks description name netname id rir registry status type usertype
          connectiontype isanycast isproxy iscgnat confidencevalue lastverified updated date lat
          latitude lon lng longitude timezone continent countryname regionname pop site"""
              .split("\\s"));

  static {
    know(
        Field.PREFIX,
        """
        prefix ipprefix prefixes ip ipaddress address iprange range cidr ipcidr network ipnetwork
        net netblock block ipblock subnet ipsubnet ipv4ipv6 prefijo prefixo préfixe präfix prefisso
        prefiks red subred rede réseau rete netz netzwerk sieć ağ префикс сеть 前缀 网段
        プレフィックス""");
    know(
        Field.COUNTRY,
        """
        country countrycode countryiso countryisocode isocountry alpha2 alpha2code cc iso31661 país
        códigopaís códigodepaís pays codepays land ländercode paese nazione kraj ülke země страна
        країна 国家 國家 国 국가""");
    know(
        Field.REGION,
        """
        region regioncode regioniso regionisocode isoregion iso31662 state statecode province
        stateprovince subdivision subdivisioncode região regione regio estado provincia bundesland
        województwo bölge регион область 地区 省 省份 地域 都道府県 지역""");
    know(
        Field.CITY,
        """
        city cityname town locality ciudad cidade ville stadt stad ort città miasto şehir město
        город місто 城市 市 都市 도시""");
    know(
        Field.POSTAL_CODE,
        """
        postal postalcode postcode zip zipcode plz postleitzahl códigopostal codepostal cp cep cap
        kodpocztowy индекс 邮编 郵便番号 우편번호""");
  }

  /** By field; -1 for one that the file lacks. */
  private final int[] columns;

  private final int width;
  private final int used;
  private final boolean ipfeed;

  private ColumnLayout(int[] columns, int width, boolean ipfeed) {
    this.columns = columns;
    this.width = width;
    this.used = Arrays.stream(columns).max().orElseThrow() + 1;
    this.ipfeed = ipfeed;
  }

  private static void know(Field field, String titles) {
    for (String title : titles.split("\\s", -1)) {
      FIELD_TITLES.put(Iso3166.folded(title), field);
    }
  }

  /**
   * The layout that a row of titles gives, or null if it leaves any doubt.
   *
   * @param ipfeed whether the file is in the format of draft-phair-ipfeed, which allows any title
   */
  static @Nullable ColumnLayout of(CsvRow header, boolean ipfeed) {
    List<CsvRow.Cell> titles = header.cells();
    int[] columns = {-1, -1, -1, -1, -1};
    boolean standard = !ipfeed;
    for (int column = 0; column < titles.size(); column++) {
      String title = Iso3166.folded(titles.get(column).value());
      Field field = FIELD_TITLES.get(title);
      if (ipfeed && field != null && !title.equals(ipfeedTitle(field))) {
        // Its own columns may be called anything: "state" or "ip" need not be what they seem.
        continue;
      }
      if (field != null && columns[field.column()] < 0) {
        columns[field.column()] = column;
        standard &= field.column() == column;
      } else if (OTHER_TITLES.contains(title)) {
        standard &= column >= columns.length;
      } else if (!title.isEmpty() && !ipfeed) {
        return null;
      }
    }
    if (columns[Field.PREFIX.column()] < 0) {
      return null;
    }
    ColumnLayout layout = standard ? STANDARD : new ColumnLayout(columns, titles.size(), ipfeed);
    return ipfeed || layout.hasLocation() ? layout : null;
  }

  private static String ipfeedTitle(Field field) {
    return field == Field.PREFIX ? "network" : Iso3166.folded(field.label());
  }

  /** From 0, or -1 if the file has no such column. */
  public int column(Field field) {
    return columns[field.column()];
  }

  public @Nullable Field fieldAt(int column) {
    return Arrays.stream(Field.values()).filter(f -> column(f) == column).findAny().orElse(null);
  }

  public boolean hasLocation() {
    return Arrays.stream(columns).skip(1).anyMatch(column -> column >= 0);
  }

  public boolean byTitles() {
    return !equals(STANDARD);
  }

  /** How many fields a row should have. */
  public int width() {
    return width;
  }

  /** How many columns matter: nothing in a later one may cost the line. */
  public int used() {
    return used;
  }

  /** That format has only whole-line comments, and writes {@code \N} for no value. */
  boolean ipfeed() {
    return ipfeed;
  }
}
