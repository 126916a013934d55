/** KML, and KMZ, which is KML in a zip archive. Each placemark becomes a feature of a map. */

import { decodeText } from "../decode.ts";
import { ImportError, lineAt, within } from "../error.ts";
import { isOnGlobe } from "../map/fibre-map.ts";
import type { Layer } from "../map/layers.ts";
import { toNumber } from "../numbers.ts";
import type { Point } from "../place-missing.ts";
import { unzip } from "../unzip.ts";
import { quote } from "../wording.ts";
import {
  childrenOf,
  childText,
  descendantsOf,
  rootName,
  walkXml,
  type XmlElement,
} from "../xml.ts";

/** A ring is a line only outside a polygon. */
const GEOMETRIES = /^(?:Point|LineString|LinearRing|Track)$/;
const GROUPS = /^Multi(?:Geometry|Track)$/;

export function isKml(text: string): boolean {
  const root = /^\s*</.test(text) ? rootName(text) : undefined;
  return (
    /^(?:kml|Folder|Placemark)$/.test(root ?? "") ||
    (root === "Document" && /<Placemark|\/kml\b/.test(text))
  );
}

export function kmlLayer(text: string, part?: string): Layer {
  const features: unknown[] = [];
  const starts: number[] = [];
  const linked: string[] = [];
  walkXml(text, (element) => {
    const { name } = element;
    if (name === "NetworkLink") linked.push(addressOf(element));
    if (name !== "Placemark") return false;
    // Such a placemark is an edit to another file, or a step of a tour.
    for (let above = element.parent; above; above = above.parent)
      if (above.name === "Update") return true;
    const geometry = { geometries: geometriesIn(element, text) };
    features.push({ properties: propertiesOf(element), geometry });
    starts.push(element.start);
    return true;
  });
  return {
    format: "KML",
    features,
    lineOf: (index) => lineAt(text, starts[index] ?? 0),
    linked,
    part,
  };
}

function addressOf(networkLink: XmlElement): string {
  return (
    descendantsOf(networkLink)
      .find((inner) => inner.name === "href")
      ?.text.trim() ?? ""
  );
}

function propertiesOf(placemark: XmlElement): Record<string, string | undefined> {
  const data = childrenOf(placemark, "ExtendedData").flatMap(descendantsOf);
  const name = childText(placemark, "name");
  return Object.fromEntries([
    ...data.flatMap((field) => {
      if (field.name === "Data") return [[field.attributes.name, childText(field, "value")]];
      return field.name === "SimpleData" ? [[field.attributes.name, field.text.trim()]] : [];
    }),
    ...(name ? [["name", name]] : []),
  ]);
}

function geometriesIn(parent: XmlElement, text: string): unknown[] {
  return parent.children.flatMap((element) => {
    const kind = element.name;
    if (GROUPS.test(kind)) return geometriesIn(element, text);
    if (!GEOMETRIES.test(kind)) return [];
    const coordinates = element.children.flatMap((list) => positionsIn(list, text));
    return [{ type: kind === "Point" ? "MultiPoint" : "LineString", coordinates }];
  });
}

/** Only spaces may part the tuples, but files written by hand also have them beside a comma. */
function tuplesIn(spelt: string): string[] {
  const words = spelt.split(" ");
  return words.every((word) => /^[^,]+,[^,]/.test(word))
    ? words
    : spelt.replace(/ ?, ?/g, ",").split(" ");
}

function positionsIn(list: XmlElement, text: string): Point[] {
  const { name } = list;
  if (name !== "coord" && name !== "coordinates") return [];
  const spelt = list.text.trim().replace(/\s+/g, " ");
  const tuples = name === "coord" ? [spelt.replaceAll(" ", ",")] : tuplesIn(spelt);
  return tuples.filter(Boolean).map((tuple) => {
    const parts = tuple.replace(/,$/, "").split(",");
    const [lon, lat] = parts.map(toNumber);
    const isPair = lon !== undefined && lat !== undefined && parts.length <= 3;
    if (isPair && isOnGlobe([lon, lat])) return [lon, lat];
    const cause = isPair
      ? "is out of range; KML has the longitude first, then the latitude, in degrees"
      : "is no position; write longitude,latitude with decimal points, and a space before the next";
    const found = text.indexOf(tuple, list.start);
    const offset = found >= 0 && found < list.end ? found : list.start;
    throw new ImportError(`${quote(tuple)} ${cause}`, lineAt(text, offset));
  });
}

/**
 * The main document of a KMZ archive, then those in it that it links to; none if it is another
 * kind of archive. `file` names the archive, where it is one of several files.
 */
export function documentsOfKmz(
  bytes: Uint8Array,
  file?: string,
): { name: string; part: string | undefined; text: string }[] {
  const entries = unzip(bytes, /^(?!__MACOSX\/).*\.kml$/i);
  const names = [...entries.keys()];
  const main = names.find((name) => !name.includes("/")) ?? names[0];
  const wanted = new Set(main === undefined ? [] : [main]);
  const documents = [];
  for (const name of wanted) {
    const part = names.length > 1 ? [file, quote(name)].filter(Boolean).join(", ") : file;
    const { text } = within(part, () => decodeText(entries.get(name) ?? ""));
    // A link that is followed here is blanked, so that it is not reported as left out.
    const rest = text.replace(/<NetworkLink\b.*?(?:<\/NetworkLink>|$)/gs, (link) => {
      const address = /<href>([^<]*)/
        .exec(link)?.[1]
        ?.trim()
        .replace(/^\.\//, "")
        .replaceAll("%20", " ");
      const target = [name.replace(/[^/]*$/, "") + address, address].find((path) =>
        entries.has(path ?? ""),
      );
      if (!target) return link;
      wanted.add(target);
      return link.replace(/[^\n]/g, "");
    });
    documents.push({ name, part, text: rest });
  }
  return documents;
}
