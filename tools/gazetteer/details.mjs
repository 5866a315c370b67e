// The lines that io.geofeed.geo.PlaceDetailTable reads and describes.
import {geoNamesList, parents, regionId, territories} from "./regions.mjs";

/** The member states, then the parts of them that have a country code of their own. */
const EUROPEAN_UNION = `AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK
  AX GF GP MF MQ RE YT`.split(/\s+/);

const NEIGHBOURS = 3;

/** What the zone's clocks say in each season. Europe/Busingen keeps the time of Europe/Berlin. */
const clocks = new Map();
function clock(timeZone) {
  if (!clocks.has(timeZone)) {
    const read = (month) => new Date(Date.UTC(2025, month, 15)).toLocaleString("en", {timeZone});
    clocks.set(timeZone, [0, 3, 6, 9].map(read).join());
  }
  return clocks.get(timeZone);
}

/** The value of the field that the most places have. */
function commonest(places, field) {
  const counts = new Map();
  for (const place of places) counts.set(place[field], (counts.get(place[field]) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

function grouped(places, keys) {
  const groups = {};
  for (const place of places) for (const key of keys(place)) (groups[key] ??= []).push(place);
  return groups;
}

/** The places are in the order of the table of places. */
export function detailLines(places, km) {
  const zoned = places.filter(({zone}) => zone);
  const within = grouped(zoned, ({country, region}) =>
    new Set([country, region, parents.get(region) || country]),
  );
  const homes = Object.entries(grouped(zoned, ({zone}) => [zone]));
  const home = new Map(homes.map(([zone, its]) => [zone, commonest(its, "country")]));

  /** GeoNames gives some places on a border the zone of the country next door: those do not count. */
  function onlyZone(code) {
    const all = within[territories.get(code) ?? code];
    if (!all) return "";
    const zone = commonest(all, "zone");
    const agrees = (place) => clock(place.zone) === clock(zone) || home.get(place.zone) !== place.country;
    return all.every(agrees) ? zone : "";
  }
  const zones = new Map();
  const zoneOf = (code) => zones.get(code) ?? zones.set(code, onlyZone(code)).get(code);

  /** For a place whose source has no zones: its region's, or that which its neighbours agree on. */
  function inferredZone(place) {
    const zone = zoneOf(place.region) || zoneOf(place.country);
    if (zone) return zone;
    const nearest = (within[place.region] ?? within[place.country] ?? [])
      .map((other) => [km(place, other), other.zone])
      .sort((a, b) => a[0] - b[0])
      .slice(0, NEIGHBOURS)
      .map(([, its]) => its);
    return nearest.every((its) => clock(its) === clock(nearest[0])) ? (nearest[0] ?? "") : "";
  }

  const lines = [];
  for (const row of geoNamesList("countryInfo.txt")) {
    const [code, continent, id] = [row[0], row[8], row[16]];
    const union = EUROPEAN_UNION.includes(code) ? "EU" : "";
    lines.push(["@" + code, id, zoneOf(code), continent, union].join("\t"));
  }
  for (const code of [...new Set([...parents.keys(), ...territories.keys()])].sort()) {
    if (regionId(code) || zoneOf(code)) lines.push(["@" + code, regionId(code), zoneOf(code), "", ""].join("\t"));
  }
  let previous;
  for (const place of places) {
    const zone = place.zone || inferredZone(place);
    if (zone !== previous) lines.push(">" + zone);
    previous = zone;
    lines.push(place.id ?? 0);
  }
  return lines;
}
