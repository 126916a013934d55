/** Maps as lists of lines, and their text in each format. A line of one point is a site. */

export const mapWriters = {
  GeoJSON: (lines) =>
    JSON.stringify({
      type: "FeatureCollection",
      features: lines.map((line) => ({
        type: "Feature",
        geometry: { type: line.length > 1 ? "LineString" : "MultiPoint", coordinates: line },
      })),
    }),
  KML: (lines) => {
    const placemarks = lines.map((line) => {
      const kind = line.length > 1 ? "LineString" : "Point";
      return `<Placemark><${kind}><coordinates>${line.join(" ")}</coordinates></${kind}></Placemark>`;
    });
    return `<kml><Document>\n${placemarks.join("\n")}\n</Document></kml>`;
  },
};

/** From one point to another, each of its points up to about 50 m astray. */
function byHand([x, y], [toX, toY], points) {
  return Array.from({ length: points }, (_, at) => {
    const share = at / (points - 1);
    const astray = (value, salt) =>
      Number(
        (value + 4e-4 * Math.sin(1e4 * (x + 2 * y + 3 * toX + 5 * toY + at + salt))).toFixed(6),
      );
    return [astray(x + share * (toX - x), 0), astray(y + share * (toY - y), 0.5)];
  });
}

/** Lines east and north from each crossing, across longitude 180. `fill` below 1 leaves gaps. */
function grid(points, each, step, fill = 1) {
  const side = Math.ceil(Math.sqrt(points / each / 2));
  return Array.from({ length: side * side }, (_, at) => {
    const [x, y] = [170 + step * (at % side), -25 + step * Math.floor(at / side)];
    return [byHand([x, y], [x + fill * step, y], each), byHand([x, y], [x, y + fill * step], each)];
  }).flat();
}

/** Each takes the number of points. */
export const drawings = {
  routes: (points) => grid(points, 100, 0.5),
  strokes: (points) => grid(points, 2, 0.1),
  "all in pieces": (points) => grid(points, 10, 0.2, 0.7),
  "sites on routes": (points) => {
    const lines = grid(points * 0.8, 100, 0.5);
    const sites = lines.flat().filter((_, at) => at % 4 === 2);
    return [...lines, ...sites.map(([x, y]) => [[x + 0.001, y + 0.001]])];
  },
  "one hub": (points) =>
    Array.from({ length: points / 100 }, (_, at) => {
      const angle = (200 * Math.PI * at) / points;
      return byHand([0, 0], [40 * Math.cos(angle), 40 * Math.sin(angle)], 100);
    }),
};
