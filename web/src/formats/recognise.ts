import type { Draft } from "./draft.ts";
import { ImportError } from "./error.ts";
import { parseJson } from "./json.ts";
import { readLayers } from "./map/layers.ts";
import { FORMAT_ADVICE, refuseOtherFormats } from "./other-formats.ts";
import { readAdjacencyJson } from "./readers/adjacency-json.ts";
import { readBrite } from "./readers/brite.ts";
import { readDimacs } from "./readers/dimacs.ts";
import { isDot, readDot } from "./readers/dot.ts";
import { geoJsonLayer, isGeoJson } from "./readers/geojson.ts";
import { readGml } from "./readers/gml.ts";
import { findGnpy, readGnpy } from "./readers/gnpy.ts";
import { readGraphML } from "./readers/graphml.ts";
import { isKml, kmlLayer } from "./readers/kml.ts";
import { readLink } from "./readers/link.ts";
import { readBracketedMatrix } from "./readers/matrix.ts";
import { readNet2Plan } from "./readers/net2plan.ts";
import { readNodeLink } from "./readers/node-link.ts";
import { readOfds } from "./readers/ofds.ts";
import { readRepetita } from "./readers/repetita.ts";
import { isScenario, readScenario } from "./readers/scenario.ts";
import { readTableFile } from "./readers/sheets.ts";
import { readSimulatorXml } from "./readers/simulator-xml.ts";
import { readSndlibNative } from "./readers/sndlib-native.ts";
import { readSndlibXml } from "./readers/sndlib-xml.ts";
import { readStp } from "./readers/stp.ts";
import type { Imported, ImportOptions } from "./types.ts";
import { quote } from "./wording.ts";
import { rootName } from "./xml.ts";

type Reader = (text: string) => Draft;

const HEAD_LENGTH = 65536;

/** Tried in order on the head of the file, less its comments. What is left may be a table. */
const TEXT_FORMATS: [signature: RegExp, reader: Reader][] = [
  [/^\?SNDlib|^NODES ?\($/im, readSndlibNative],
  [/^33D32945|^SECTION (?:Comments?|Graph)$/im, readStp],
  [/^Topology: ?\(|^Nodes: ?\( ?\d+ ?\)/im, readBrite],
  [/(?:^|[" ])graph\s?\[|^graph$\s(?:node|directed)\b/im, readGml],
  [/^(?:c(?: .*)?\n)*p [a-z]+ \d+ \d+/, readDimacs],
  [/^NODES(?: \d+)?\nlabel x y$/im, readRepetita],
];

const webPage = () => new ImportError("this is a web page, not a network; download the raw file");

export function readAnyFormat(text: string, options: ImportOptions): Draft | Imported {
  const start = text.search(/\S/);
  if (start < 0) throw new ImportError("the file is empty");
  const linked = options.table || options.columns ? undefined : readLink(text, options);
  if (linked) return linked;
  const opening = text.slice(start, start + HEAD_LENGTH);
  if (/^<!doctype\s+html\b/i.test(opening)) throw webPage();
  if (isKml(opening)) return readLayers([kmlLayer(text)], options);
  if (opening.startsWith("<")) return readXml(text);

  if (isDot(text)) return readDot(text);
  const head = opening
    .replace(/[^\S\n]+/g, " ")
    .replace(/^ | $/gm, "")
    .replace(/^(?:#|\/\/).*/gm, "")
    .replace(/\n+/g, "\n")
    .trim();
  const matrix = readBracketedMatrix(text, head, options);
  if (matrix) return matrix;
  if (/^(?:\{|\[\s?(?:[[\]{"\d]|$))/.test(head)) return readJson(text, options);
  const reader = TEXT_FORMATS.find(([signature]) => signature.test(head))?.[1];
  if (reader) return reader(text);
  if (!options.table && !options.columns) refuseOtherFormats(head, opening);
  return readTableFile(text, options);
}

function readJson(text: string, options: ImportOptions): Draft | Imported {
  const json = parseJson(text);
  if (isScenario(json)) return readScenario(json, text, options);
  if (isGeoJson(json)) return readLayers([geoJsonLayer(json, text)], options);
  const gnpy = findGnpy(json);
  if (gnpy) return readGnpy(gnpy, text);
  return (
    readOfds(json, text, options) ??
    readAdjacencyJson(json, text, options) ??
    readNodeLink(json, text, options)
  );
}

function readXml(text: string): Draft {
  const root = rootName(text);
  if (root === undefined || root.toLowerCase() === "graphml" || root === "graph") {
    return readGraphML(text);
  }
  if (/<physical-topology\b/.test(text)) return readSimulatorXml(text);
  if (root === "network") {
    return /<(?:\w+:)?networkStructure\b/.test(text) ? readSndlibXml(text) : readNet2Plan(text);
  }
  if (root.toLowerCase() === "html") throw webPage();
  throw new ImportError(
    `XML that starts with ${quote(root)} is not GraphML, nor another format that Beamfork reads; ${FORMAT_ADVICE}`,
  );
}
