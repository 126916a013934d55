/** CPU time of each reader at two sizes. Run: scripts/bench readers [NODES] [maps] */

import { importNetwork } from "../../web/src/formats/index.ts";
import { drawings, mapWriters } from "../support/drawn-maps.js";
import { writers } from "../web/formats/writers.js";

function network(size) {
  let state = 1;
  const random = (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
  const nodes = Array.from({ length: size }, (_, i) => ({
    id: `${i + 1}`,
    name: `Site ${i + 1}`,
    x: random(1e4),
    y: random(1e4),
  }));
  const links = Array.from({ length: 5 * size }, (_, i) => ({
    source: `${(i % size) + 1}`,
    target: `${random(size) + 1}`,
    weight: (random(1e9) + 1) / 1e6,
  }));
  return { nodes, links };
}

function measure(text) {
  const bytes = Buffer.from(text);
  const before = process.cpuUsage();
  importNetwork(bytes);
  const { user, system } = process.cpuUsage(before);
  return { megabytes: bytes.length / 1e6, seconds: (user + system) / 1e6 };
}

function report(name, write, size) {
  const quarter = measure(write(Math.ceil(size / 4)));
  const { megabytes, seconds } = measure(write(size));
  const growth = (seconds / quarter.seconds).toFixed(1);
  console.log(`${name.padEnd(26)} ${megabytes.toFixed(0)} MB  ${seconds.toFixed(1)} s  ×${growth}`);
}

const size = Number(process.argv[2] ?? 200_000);
console.log("Growth is the time over that for a quarter of the size.");
if (process.argv[3] !== "maps") {
  console.log(`${size} nodes and ${5 * size} links`);
  for (const [format, write] of Object.entries(writers))
    report(format, (nodes) => write(network(nodes)), size);
}
console.log(`Maps of ${5 * size} points`);
for (const [kind, draw] of Object.entries(drawings))
  report(`GeoJSON, ${kind}`, (points) => mapWriters.GeoJSON(draw(points)), 5 * size);
report("KML, routes", (points) => mapWriters.KML(drawings.routes(points)), 5 * size);
