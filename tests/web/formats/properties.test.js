import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { ImportError, writeGraphML } from "../../../web/src/formats/index.ts";
import { graphOf, importNetwork } from "./support.js";
import { writers } from "./writers.js";

const WITHOUT_NAMES = ["SNDlib native", "SNDlib XML", "BRITE", "STP", "DIMACS", "edge list"];
const WITHOUT_POSITIONS = ["DIMACS", "GNPy", "edge list"];

const label = fc.string({ unit: fc.constantFrom(..."aZ9é中😀\"'<>&[]#\\,;"), minLength: 1 });
const length = fc.integer({ min: 1, max: 1e6 }).map((hundredths) => hundredths / 100);

/** A connected graph in which each node links to one or two before it. */
const graphs = fc
  .array(
    fc.record({
      name: label,
      y: fc.nat(900),
      to: fc.array(fc.tuple(fc.nat(), length), { minLength: 1, maxLength: 2 }),
    }),
    { minLength: 2, maxLength: 12 },
  )
  .map((rows) => ({
    nodes: rows.map(({ name, y }, i) => ({ id: `${i + 1}`, name, x: 200 + i, y })),
    links: rows.slice(1).flatMap(({ to }, i) =>
      Array.from(
        new Map(to.map(([pick, weight]) => [pick % (i + 1), weight])),
        ([earlier, weight]) => ({
          source: `${i + 2}`,
          target: `${earlier + 1}`,
          weight,
        }),
      ),
    ),
  }));

for (const [format, write] of Object.entries(writers)) {
  test(`${format} that is written and read gives the same graph`, () => {
    const weight = format.startsWith("SNDlib") ? "routingCost" : undefined;
    const property = fc.property(graphs, (graph) => {
      const imported = importNetwork(Buffer.from(write(graph)), { weight });
      const expected = graph.nodes.map(({ id, name, x, y }) => ({
        id,
        ...(WITHOUT_NAMES.includes(format) ? {} : { name }),
        ...(WITHOUT_POSITIONS.includes(format) ? {} : { x, y }),
      }));
      const { nodes, links } = imported.scenario.graph;
      assert.equal(imported.format, format);
      assert.deepEqual(
        nodes.toSorted((a, b) => a.id - b.id),
        expected,
      );
      assert.deepEqual(links, graph.links);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test(`mutated ${format} gives a sound graph or a clear error`, () => {
    const junk = fc.oneof(
      fc.constantFrom("", "\n", "-", "1e999", "null", "__proto__", ...'[]{}()<>"&#,; \0'),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(12), junk), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(graphs, edits, (graph, changes) => {
      let text = write(graph);
      for (const [place, cut, piece] of changes) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + piece + text.slice(at + cut);
      }
      assertSoundOrRefused(text);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });
}

function assertSoundOrRefused(text) {
  let graph;
  try {
    graph = graphOf(Buffer.from(text));
  } catch (error) {
    assert.ok(error instanceof ImportError, error);
    assert.doesNotMatch(error.message, /undefined|\[object/);
    assert.ok((error.line ?? 1) >= 1 && (error.line ?? 1) <= text.split(/[\r\n]/).length);
    return;
  }
  const ids = new Set(graph.nodes.map(({ id }) => String(id)));
  assert.equal(ids.size, graph.nodes.length);
  for (const { lon = 0, lat = 0, x = 0, y = 0 } of graph.nodes)
    assert.ok(Number.isFinite(lon + lat + x + y));
  for (const { source, target, weight = 1 } of graph.links) {
    assert.ok(ids.has(String(source)) && ids.has(String(target)));
    assert.ok(weight >= 0 && weight < Infinity);
  }
}

test("an edge list without a header reads the same under every separator", () => {
  const styles = fc.constantFrom(
    [",", "."],
    [", ", "."],
    [";", ","],
    ["\t", ","],
    [" ", "."],
    [" ", ","],
  );
  const property = fc.property(
    graphs,
    styles,
    fc.constantFrom("", "n"),
    ({ links }, [gap, mark], prefix) => {
      const expected = links.map((l) => ({
        ...l,
        source: prefix + l.source,
        target: prefix + l.target,
      }));
      const rows = expected.map((l) =>
        [l.source, l.target, `${l.weight}`.replace(".", mark)].join(gap),
      );
      assert.deepEqual(graphOf(rows.join("\n")).links, expected);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test("exported GraphML reads back unchanged, whatever its text and numbers", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(...' \t\r\n\0\ud800&<]>"\\a') }),
  );
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const router = fc.constantFrom("installed", "forbidden");
  const id = fc.oneof(text.filter(Boolean), fc.constant("__proto__"));
  const node = fc.record(
    { id, name: text, lon: number, lat: number, x: number, router },
    { requiredKeys: ["id"], noNullPrototype: true },
  );
  const nodeLists = fc.uniqueArray(node, { selector: ({ id }) => id, minLength: 1 });
  const linkLists = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.option(number.map(Math.abs))));
  const property = fc.property(nodeLists, linkLists, text, (nodes, picks, title) => {
    const idAt = (pick) => nodes[pick % nodes.length].id;
    const links = picks.map(([a, b, weight]) => ({
      source: idAt(a),
      target: idAt(b),
      ...(weight === null ? {} : { weight }),
    }));
    const scenario = {
      version: 1,
      graph: { nodes, links },
      demands: [{ source: idAt(0), destinations: [idAt(1)] }],
      title,
    };
    assert.deepEqual(
      importNetwork(Buffer.from(writeGraphML(scenario.graph, scenario))).scenario,
      scenario,
    );
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
