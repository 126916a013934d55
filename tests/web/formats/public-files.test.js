import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { attempt } from "../../../web/src/formats/error.ts";
import {
  ImportError,
  importNetwork,
  proposeRequest,
  writeGraphML,
} from "../../../web/src/formats/index.ts";
import { dataMissing, dataUrl } from "../../support/public-data.js";

const load = (path) => readFileSync(dataUrl(path));

const REFUSALS = {
  "onerow-a.txt": /one row of 12 cells/,
  "positions-a.md": /list of nodes/,
  "xlsx-uncomputed-a.xlsx": /never computed; open .* save it/,
};

function componentCount({ nodes, links }) {
  const part = new Map(nodes.map(({ id }) => [id, id]));
  const find = (id) => (part.get(id) === id ? id : find(part.get(id)));
  for (const { source, target } of links) part.set(find(source), find(target));
  return nodes.filter(({ id }) => find(id) === id).length;
}

test("every public topology gives the counts in its manifest, and survives export", {
  skip: dataMissing("topologies/manifest.json"),
}, () => {
  for (const { file, nodes, links, components } of JSON.parse(load("topologies/manifest.json"))) {
    const bytes = load(`topologies/${file}`);
    if (nodes === 0) {
      assert.throws(() => importNetwork(bytes), ImportError, file);
      continue;
    }
    const { scenario } = importNetwork(bytes);
    const { graph } = scenario;
    const counts = [graph.nodes.length, graph.links.length, componentCount(graph)];
    assert.deepEqual(counts, [nodes, links, components], file);
    assert.ok(proposeRequest(graph).destinations.length > 0, file);
    assert.deepEqual(importNetwork(writeGraphML(graph, scenario)).scenario, scenario, file);
  }
});

test("PACE instances give their terminals as a weighted request", {
  skip: dataMissing("pace/track1/"),
}, () => {
  for (const file of readdirSync(dataUrl("pace/track1/")).slice(0, 10)) {
    const text = load(`pace/track1/${file}`).toString();
    const { demands, metric } = importNetwork(text).scenario;
    const terminals = Array.from(text.matchAll(/^T (\d+)/gm), (match) => match[1]);
    assert.deepEqual([demands[0].source, ...demands[0].destinations], terminals, file);
    assert.equal(metric, "weight");
  }
});

test("files that were once misread or refused give their right values", {
  skip: dataMissing("cases/files/expected.json"),
}, () => {
  for (const { file, nodes, links, total_weight } of JSON.parse(
    load("cases/files/expected.json"),
  )) {
    const bytes = load(`cases/files/${file}`);
    if (nodes === 0) {
      assert.throws(() => importNetwork(bytes), ImportError, file);
      continue;
    }
    const { scenario } = importNetwork(bytes);
    const { graph } = scenario;
    assert.deepEqual([graph.nodes.length, graph.links.length], [nodes, links], file);
    const total = graph.links.reduce((sum, { weight = 1 }) => sum + weight, 0);
    assert.ok(Math.abs(total - (total_weight ?? total)) < 0.001, file);
    assert.deepEqual(importNetwork(writeGraphML(graph, scenario)).scenario, scenario, file);
  }
});

test("maps, workbooks and doubtful tables give their right values, or say how to read them", {
  skip: dataMissing("cases/maps-and-sheets/expected.json"),
}, () => {
  const wrong = [];
  for (const expected of JSON.parse(load("cases/maps-and-sheets/expected.json"))) {
    const { file, nodes, links, components, total_weight, args = [] } = expected;
    const found = attempt(() => importNetwork(load(`cases/maps-and-sheets/${file}`)));
    if (found instanceof ImportError) {
      const isRight =
        nodes === 0 ? REFUSALS[file].test(found.cause) : expected.may_refuse && found.table;
      if (!isRight) wrong.push(`${file}: ${found.message}`);
      continue;
    }
    const { graph } = found.scenario;
    const total = graph.links.reduce((sum, { weight = 1 }) => sum + weight, 0);
    const names = args.filter((word) => !word.startsWith("-"));
    const isRight = components
      ? componentCount(graph) === components
      : graph.nodes.length === nodes &&
        graph.links.length === links &&
        Math.abs(total - (total_weight ?? total)) < 0.001 &&
        names.every((name) => graph.nodes.some((node) => node.name === name));
    if (!isRight) wrong.push(`${file}: ${found.report[0].text} They weigh ${total}.`);
  }
  assert.deepEqual(wrong, []);
});
