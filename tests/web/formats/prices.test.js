import assert from "node:assert/strict";
import { test } from "node:test";
import { writeGraphML } from "../../../web/src/formats/index.ts";
import { priceRank, readPrice } from "../../../web/src/formats/prices.ts";
import { assertRefused, files, graphOf, importNetwork, reportOf, workbook } from "./support.js";

const LINKS = "from,to,km\nBern,Sion,150\nSion,St_Gallen,300\nSt_Gallen,Chur,90\nChur,Bern,240";
const GML = `graph [ node [ id 1 label "Bern" ] node [ id 2 label "Sion" ] node [ id 3 label "Chur" ]
  edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]`;
const withNodes = (nodes, network = LINKS) => files({ "net.txt": network, "sites.csv": nodes });
const pricesOf = (input) =>
  Object.fromEntries(
    graphOf(input).nodes.flatMap(({ id, name = id, routerPrice }) =>
      routerPrice === undefined ? [] : [[name, routerPrice]],
    ),
  );

test("a price is read as people write it", () => {
  const thousands = [
    "12000",
    "12 000",
    "12\u202f000 €",
    "€12,000",
    "€ 12.000",
    "12,000",
    "12'000",
    "CHF 12’000.–",
  ];
  const cents = ["$12,000.00", "12.000,00 EUR", "12.000,-", "US$12000", "1.2e4", "12 000 kr"];
  for (const text of [...thousands, ...cents]) assert.equal(readPrice(text).value, 12000, text);
  for (const text of ["0.125", "0,125", "€0.125", ".125"])
    assert.equal(readPrice(text).value, 0.125, text);
  assert.equal(readPrice("1.125").value, 1.125);
  for (const text of ["-5", "−5 €", "-€5", "€-5"])
    assert.equal(readPrice(text), "is negative", text);
  for (const text of ["ask", "12k", "12 00", "1,2,3", "5 TBD", "1e999", "10-12", "€", true, [5]]) {
    assert.equal(readPrice(text), "is not a number", String(text));
  }
});

test("headings of prices are told from others", () => {
  const known = [
    "routerPrice",
    "router_cost",
    "Price (€)",
    "PRICE IN EUR",
    "Cost per router",
    "Site cost, k€",
    "CAPEX",
    "Routerpreis",
    "Prix du routeur",
  ];
  for (const heading of known) assert.notEqual(priceRank(heading), undefined, heading);
  for (const heading of [
    "router",
    "Country",
    "Land price",
    "OLD PRICE",
    "Cost centre",
    "price_id",
  ]) {
    assert.equal(priceRank(heading), undefined, heading);
  }
});

test("prices come from every kind of table of nodes", () => {
  const cables = LINKS.split("\n").map((row) => row.split(","));
  const sites = [
    ["Name", "Lat", "Lon"],
    ["Bern", 46.9, 7.4],
    ["Sion", 46.2, 7.3],
    ["St_Gallen", 47.4, 9.4],
    ["Chur", 46.8, 9.5],
  ];
  const column = ["Router price (€)", "€12,000", 800.5, "", "n/a"];
  const priced = sites.map((row, at) => [...row, column[at]]);
  const tabs = (rows) => rows.map((row) => row.join("\t")).join("\n");
  const list = "Site;Price\nBern;12 000 €\nSion;800,50 €\nTotal;12 800,50 €";
  const points = priced.slice(1).map(([name, lat, lon, price]) => ({
    type: "Feature",
    geometry: { type: "Point", coordinates: [lon, lat] },
    properties: { name, price },
  }));
  const line = {
    type: "LineString",
    coordinates: [
      [7.4, 46.9],
      [7.3, 46.2],
    ],
  };
  const inputs = {
    "two files": withNodes(tabs(priced)),
    "two sheets": workbook({ Links: cables, Nodes: priced }),
    "rows above the links": `${tabs(priced)}\n\n${tabs(cables)}`,
    "a list of a few sites": withNodes(list),
    "a third sheet": workbook({
      "Site prices": list.split("\n").map((row) => row.split(";")),
      One: cables,
      Two: sites,
    }),
    "beside a matrix": withNodes(list, ";Bern;Sion;Chur\nBern;0;1;2\nSion;1;0;3\nChur;2;3;0"),
    "beside GML": withNodes(list, GML),
    "beside a scenario": withNodes(list, JSON.stringify(importNetwork(GML).scenario)),
    "GNPy's workbook": workbook({
      Nodes: priced.map(([city, ...rest], at) => [
        at ? city : "City",
        at ? "ROADM" : "Type",
        ...rest,
      ]),
      Links: [["Node A", "Node Z", "Distance (km)"], ...cables.slice(1)],
    }),
    "points of a map": JSON.stringify({
      type: "FeatureCollection",
      features: [...points, { type: "Feature", geometry: line }],
    }),
  };
  for (const [kind, input] of Object.entries(inputs)) {
    assert.deepEqual(pricesOf(input), { Bern: 12000, Sion: 800.5 }, kind);
    assert.deepEqual(importNetwork(input).scenario.prices, { currency: "€" }, kind);
  }
});

test("a list of prices finds nodes by name, not by its row numbers, and reports the rest", () => {
  const input = withNodes("ID,Site,Cost\n1,chur,5\n2,Basel,6\n3,Bern,0", GML);
  assert.deepEqual(pricesOf(input), { Bern: 0, Chur: 5 });
  assert.match(reportOf(input), /Left out 1 price for no node of the network: "Basel"/);
  assert.deepEqual(pricesOf(withNodes("site,price\nSt Gallen,7")), { St_Gallen: 7 });
  assert.deepEqual(pricesOf(withNodes("id,price\n3,1\n2,3", GML)), { Chur: 1, Sion: 3 });
});

test("a mark that could go either way follows the table, and a guess is reported", () => {
  assert.equal(pricesOf(withNodes("site;price\nBern;12.000\nSion;900")).Bern, 12000);
  assert.equal(pricesOf(withNodes("site,price\nBern,12.125\nSion,9.5")).Bern, 12.125);
  assert.equal(pricesOf(withNodes("site;price\nBern;12,125\nSion;9,5")).Bern, 12.125);
  assert.match(
    reportOf(withNodes('site,price\nBern,"12,000"')),
    /Read the price "12,000" as 12000/,
  );
});

test("a bad price is refused with its node and line", () => {
  assertRefused(withNodes("site,price\nBern,5\nSion,-3"), 3, /node "Sion", "-3", is negative/);
  assertRefused(
    withNodes("name,x,y,price\nBern,0,0,1\nSion,1,1,ask"),
    3,
    /"Sion", "ask", is not a number/,
  );
  assertRefused(withNodes("site,price\nBern,€5\nSion,$3"), 3, /"Sion".*is not in €/);
  assertRefused(withNodes("site,price\nBern,5\nBern,6"), 3, /"Bern".*differs/);
  assertRefused(withNodes("site,price\nSion,900\nBern,€12,000"), 3, /"Bern".*split into two cells/);
  assertRefused(withNodes("site,price\nBasel,5", GML), undefined, /no row names a node/);
  assertRefused(withNodes("No,Item,Qty,Cost\n1,Rack,2,5", GML), undefined, /no row names a node/);
  assertRefused(GML.replace('"Sion"', '"Sion" routerPrice -1'), 1, /node "Sion", .*is negative/);
  const graph = { nodes: [{ id: 1, name: "Bern", routerPrice: "5" }], links: [] };
  assertRefused(JSON.stringify({ version: 1, graph }), 1, /node "Bern", "5", is not a number/);
});

test("outside a table, a node's bare cost is no price", () => {
  assert.deepEqual(pricesOf(GML.replace('"Sion"', '"Sion" cost -1')), {});
});

test("prices come back from GraphML exactly", () => {
  const { graph } = importNetwork(GML).scenario;
  for (const [at, price] of [12.125, 0, 1e-7].entries()) graph.nodes[at].routerPrice = price;
  const scenario = { version: 1, graph, prices: { router: 9, load: 0.5, currency: "zł" } };
  assert.deepEqual(importNetwork(writeGraphML(graph, scenario)).scenario, scenario);
});

test("a graph file's bare price that is no price is left out, and a router's is refused", () => {
  const text = (key) => `graph { a [${key}=high]; b [${key}=4]; a -- b }`;
  assert.deepEqual(graphOf(text("price")).nodes, [{ id: "a" }, { id: "b" }]);
  assert.match(reportOf(text("price")), /Left out the nodes' "price".*"high"/);
  assertRefused(text("routerPrice"), 1, /router price of node "a"/);
});
