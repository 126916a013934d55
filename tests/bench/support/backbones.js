/** Public networks, read by the converter. */

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { dataMissing, dataUrl } from "../../support/public-data.js";
import { pathOf } from "../../wasm/support/builds.js";

export const BACKBONES = {
  "janos-us": "sndlib-native/janos-us.txt",
  "nobel-eu": "sndlib-native/nobel-eu.txt",
  germany50: "sndlib-native/germany50.txt",
  Geant2012: "zoo-gml/Geant2012.gml",
  CORONET: "gnpy/CORONET_CONUS_Topology.json",
  Cogentco: "zoo-gml/Cogentco.gml",
  DialtelecomCz: "zoo-graphml/DialtelecomCz.graphml",
  Kdl: "zoo-gml/Kdl.gml",
};

/** Whether a public file is at hand. Says so where it is not. */
export function isAtHand(path) {
  if (dataMissing(path)) console.log(`Skipped: ${dataMissing(path)}`);
  return !dataMissing(path);
}

export function converted(path, ...flags) {
  const words = [...flags, fileURLToPath(dataUrl(path))];
  return JSON.parse(execFileSync(pathOf("build/beamfork-convert"), words, { stdio: "pipe" }));
}

const graphs = new Map();

/** A backbone's graph as a list of one, or an empty list where its file is absent. */
export function backbone(name) {
  const path = `topologies/${BACKBONES[name]}`;
  if (!graphs.has(name)) graphs.set(name, isAtHand(path) ? [converted(path).graph] : []);
  return graphs.get(name);
}

/** Divides each link that is longer than `span` evenly, at huts that may take a router. */
export function withHuts({ nodes, links }, span) {
  const huts = [];
  const pieces = links.flatMap(({ source, target, weight }, link) => {
    const count = Math.max(1, Math.ceil(weight / span));
    const inner = Array.from({ length: count - 1 }, (_, i) => `hut ${link}.${i}`);
    huts.push(...inner.map((id) => ({ id })));
    const ends = [...inner, target];
    return [source, ...inner].map((from, i) => ({
      source: from,
      target: ends[i],
      weight: weight / count,
    }));
  });
  return { nodes: [...nodes, ...huts], links: pieces };
}
