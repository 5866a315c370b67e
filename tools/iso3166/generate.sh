#!/bin/sh
# Writes the ISO 3166 table that the feed reader ships. Needs npm, Maven and a JDK.
set -eu
ISO_3166=4.4.0
ICU=79.1
CLDR=48.2.0

here=$(cd "$(dirname "$0")" && pwd)
out=$here/../../src/main/resources/io/geofeed/format
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

npm install --silent --ignore-scripts --prefix . "iso-3166@$ISO_3166" "cldr-subdivisions-full@$CLDR"
mvn -B -q dependency:copy -Dartifact="com.ibm.icu:icu4j:$ICU" -DoutputDirectory=. >&2

cat >table.tsv <<END
# Written by tools/iso3166/generate.sh: do not edit. Credits and licences: docs/credits.md.
# Codes and region names: iso-3166 $ISO_3166 (MIT), (c) Titus Wormer.
# Retired codes and country names: Unicode CLDR in ICU $ICU (Unicode-3.0), (c) Unicode, Inc.
# English region names: Unicode CLDR $CLDR (Unicode-3.0), (c) Unicode, Inc.
END
node --input-type=module -e '
  import {iso31661, iso31662} from "iso-3166";
  import {readFileSync} from "node:fs";
  const cldr = readFileSync("node_modules/cldr-subdivisions-full/subdivisions/en/en.json", "utf8");
  const names = JSON.parse(cldr).subdivisions.localeDisplayNames.subdivisions;
  // CLDR tells namesakes apart by a raised digit.
  // It still has the old names of codes that ISO has since given to other regions.
  const renumbered = /^(IR-|MA-[0-9]|UG-33[01])/;
  const english = (code) =>
    renumbered.test(code) ? "" : (names[code.replace("-", "").toLowerCase()] ?? "").replace(/[¹²³]/g, "");
  for (const c of iso31661) console.log(["country", c.alpha2, c.alpha3, c.numeric].join("\t"));
  for (const r of iso31662) console.log(["region", r.code, r.name, english(r.code)].join("\t"));
' >current.tsv
java -cp "icu4j-$ICU.jar" "$here/AddCldr.java" current.tsv >>table.tsv
mv table.tsv "$out/iso3166.tsv"
cat node_modules/iso-3166/license node_modules/cldr-subdivisions-full/LICENSE >"$out/iso3166-licences.txt"
