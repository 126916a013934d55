/** No name may look as if it were another node's. Judged from the drawn page alone. */

import { readFileSync } from "node:fs";
import { importNetwork } from "../../../web/src/formats/index.ts";
import { dataMissing, dataUrl } from "../../support/public-data.js";
import { button, engine, expect, idsOf, open, picture, test } from "./helpers.js";

const SIZES = [
  { width: 1280, height: 720 },
  { width: 1024, height: 768 },
  { width: 390, height: 844 },
];

/** Runs in the page, on one picture. */
function inspect(root) {
  const gap = ({ left, right, top, bottom }, { x, y }) =>
    Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
  const nodes = [...root.querySelectorAll(".node")].map((node) => {
    const { e: x, f: y } = node.getScreenCTM();
    const has = (selector) => node.matches(selector);
    const [leads, hasRole] = [has(".source, .diffusing"), has(".source, .diffusing, .destination")];
    return { id: node.dataset.id, x, y, leads, hasRole };
  });
  const labels = [...root.querySelectorAll(".label[data-node]")].map((label) => {
    // A text's box has spare room above and below its letters.
    const { left, right, top, bottom, height } = label.getBoundingClientRect();
    const box = { left, right, top: top + height / 7, bottom: bottom - height / 7 };
    return { id: label.dataset.node, text: label.textContent, box };
  });
  const leaders = new Map([...root.querySelectorAll(".leader")].map((l) => [l.dataset.node, l]));
  const faults = [];
  for (const { id, text, box } of labels) {
    const own = nodes.find((node) => node.id === id);
    const others = nodes.filter((node) => node !== own);
    const leader = leaders.get(id);
    if (leader) {
      const at = (length) => leader.getPointAtLength(length).matrixTransform(leader.getScreenCTM());
      const [start, end] = [at(0), at(leader.getTotalLength())];
      if (Math.hypot(start.x - own.x, start.y - own.y) > 15 || gap(box, end) > 6) {
        faults.push(`${text} is not joined to its node`);
      }
    }
    const rival = leader
      ? others.find((node) => (node.hasRole || !own.leads) && gap(box, node) < 7)
      : others.find((node) => gap(box, node) < gap(box, own));
    const middle = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
    const from = ({ x, y }) => Math.hypot(x - middle.x, y - middle.y);
    const isOnRow = root.ariaLabel === "Tree" && Math.abs(own.y - middle.y) < 2 && own.x < box.left;
    const nearer = !leader && !isOnRow && others.find((node) => from(node) < from(own) - 1);
    if (nearer) faults.push(`the middle of ${text} is nearer to ${nearer.id}`);
    if (rival) faults.push(`${text} could be ${rival.id}`);
    const touched = labels.find(
      ({ box: b }) =>
        b !== box &&
        b.left < box.right &&
        box.left < b.right &&
        b.top < box.bottom &&
        box.top < b.bottom,
    );
    if (touched) faults.push(`${text} touches ${touched.text}`);
  }
  const named = new Set(labels.map(({ id }) => id));
  const unnamed = nodes.filter(({ id, hasRole }) => hasRole && !named.has(id));
  if (unnamed.length && nodes.some(({ id, hasRole }) => !hasRole && named.has(id))) {
    faults.push(`a plain node is named before ${unnamed[0].id}`);
  }
  return { faults, unnamed, names: labels.length, leaders: leaders.size };
}

/** Checks both pictures at each size, and returns what was seen at the first. */
async function expectClear(page, scenario, title) {
  await open(page, scenario);
  const seen = [];
  for (const size of SIZES) {
    await page.setViewportSize(size);
    for (const surface of [picture(page, "Network"), picture(page, "Tree")]) {
      const isFitted = (root) =>
        root.lastChild.getAttribute("viewBox") === `0 0 ${root.clientWidth} ${root.clientHeight}`;
      await expect.poll(() => surface.evaluate(isFitted)).toBe(true);
      const found = await surface.evaluate(inspect);
      const where = `${title} at ${size.width}`;
      expect.soft(found.faults, where).toEqual([]);
      expect.soft(found.names, where).toBeGreaterThan(0);
      if (size.width > 400)
        expect
          .soft(
            found.unnamed.filter((n) => n.leads),
            where,
          )
          .toEqual([]);
      seen.push(found);
    }
  }
  return seen;
}

test("the examples name every node that has a role, each unmistakably", async ({ page }) => {
  for (const name of ["europe", "joint-routing", "nsfnet"]) {
    const seen = await expectClear(page, name, name);
    expect(seen.slice(0, 4).flatMap(({ unnamed }) => unnamed)).toEqual([]);
  }
});

test("in a crowded tree, each leaf's name is on its row or on a leader", async ({ page }) => {
  for (const leaves of [30, 48]) {
    const nodes = Array.from({ length: leaves + 1 }, (_, id) => ({ id, name: `Site ${id}` }));
    const links = nodes.slice(1).map(({ id }) => ({ source: 0, target: id }));
    const demands = [{ source: 0, destinations: links.map(({ target }) => target) }];
    const [, tree] = await expectClear(page, { graph: { nodes, links }, demands }, `${leaves}`);
    expect(tree.names).toBeGreaterThan(leaves / 2);
    expect(tree.leaders > 1).toBe(leaves === 48);
  }
});

test("names are unmistakable on real backbones", async ({ page }) => {
  const missing = dataMissing("topologies/");
  test.skip(Boolean(missing), missing || undefined);
  test.slow();
  const cases = [
    ["sndlib-xml/germany50.xml", 20, 6],
    ["sndlib-xml/germany50.xml", 49, 8],
    ["sndlib-native/janos-us.txt", 12, 4],
    ["gnpy/CORONET_CONUS_Topology.json", 30, 6],
    ["zoo-gml/Geant2012.gml", 18, 4],
    ["zoo-gml/Ntt.gml", 14, 3],
    ["zoo-gml/Cogentco.gml", 30, 8],
    ["zoo-graphml/DialtelecomCz.graphml", 25, 5],
  ];
  for (const [file, destinations, k] of cases) {
    const { graph } = importNetwork(readFileSync(dataUrl(`topologies/${file}`))).scenario;
    const demands = engine.sample({ graph, destinations, seed: k });
    await expectClear(page, { graph, demands, k }, file);
  }
});

test("on a crowded stage, only the source and the routers stand on leaders", async ({ page }) => {
  const graph = engine.generate({ nodes: 75, seed: 1 });
  for (const node of graph.nodes) node.name = `Site ${node.id}`;
  const demands = engine.sample({ graph, destinations: 20, seed: 1 });
  await page.setViewportSize(SIZES[1]);
  await open(page, { graph, demands, k: 5 });
  await button(page, "Present").click();
  const map = picture(page, "Network");
  await expect(map.locator(".labels")).toHaveAttribute("font-size", /^19/);
  const { faults, unnamed, names } = await map.evaluate(inspect);
  expect([faults, unnamed.filter(({ leads }) => leads)]).toEqual([[], []]);
  const leading = [...(await idsOf(map, "source")), ...(await idsOf(map, "diffusing"))];
  expect(names).toBeGreaterThan(leading.length);
  const led = await map.locator(".leader").evaluateAll((all) => all.map((l) => l.dataset.node));
  expect(leading).toEqual(expect.arrayContaining(led));
});

test("links cross the Pacific, and leave the map only where they must", async ({ page }) => {
  const places = { Tokyo: [140, 36], Seattle: [-122, 48], Boston: [-71, 42], London: [0, 52] };
  const nodes = Object.entries(places).map(([id, [lon, lat]]) => ({ id, lon, lat }));
  const ring = nodes.map(({ id }, i) => ({ source: id, target: nodes[(i + 1) % 4].id }));
  const demands = [{ source: "Tokyo", destinations: ["Seattle"] }];
  const strand = () =>
    picture(page)
      .locator(".strand")
      .evaluate((path) => {
        const [from, to] = [0, path.getTotalLength()].map((at) => path.getPointAtLength(at));
        const step = path.getPointAtLength(15);
        const pieces = path.getAttribute("d").split("M").length - 1;
        return { pieces, setsOutEast: step.x > from.x, endsEast: to.x > from.x };
      });
  await open(page, { graph: { nodes, links: ring.slice(0, 3) }, demands });
  expect(await strand()).toEqual({ pieces: 1, setsOutEast: true, endsEast: true });
  await open(page, { graph: { nodes, links: ring }, demands });
  expect(await strand()).toEqual({ pieces: 2, setsOutEast: true, endsEast: false });
});
