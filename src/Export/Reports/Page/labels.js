// The numbers and names on a map. The most notable come first. Each takes the first free side of its feature, or is left out.
const MOST_LABELS = 150;
const MOST_TRIED = 4 * MOST_LABELS;
const LABEL_HEIGHT = 13;
const BADGE_RADIUS = 9;
const ZOOM_BUTTONS = [0, 0, 42, 108];

// East, west, north and south, and then between them.
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];

function drawLabels(map) {
  const anchors = map.shown.filter((layer) => layer.labels).flatMap((layer) => anchorsInView(map, layer)).slice(0, MOST_TRIED);
  const dots = anchors.slice(0, MOST_LABELS).filter(({ gap }) => gap).map(({ x, y }) => [x - 3, y - 3, x + 3, y + 3]);
  const taken = [ZOOM_BUTTONS, [0, map.height - 32, 140, map.height], ...dots];
  const isFree = (box) => map.holds(box) && !taken.some((other) => overlap(box, other));
  const badges = drawBadges(map, taken, isFree);
  const labels = [];
  for (const { x, y, text, gap } of anchors) {
    const width = [...text].reduce((sum, letter) => sum + (letter < "\u2e80" ? 6.4 : 11), 0);
    const box = (gap ? SIDES : [[0, 0], ...SIDES]).map((side) => boxBeside([x, y], side, gap, width, LABEL_HEIGHT)).find(isFree);
    if (!box) continue;
    taken.push(box);
    if (labels.push(svgElement("text", { x: box[0] + width / 2, y: box[3] - 2.5 }, text)) === MOST_LABELS) break;
  }
  return { labels, badges };
}

function boxBeside([x, y], [east, south], gap, width, height) {
  const away = east && south ? 0.7 * gap : gap;
  const [left, top] = [x + east * (away + width / 2) - width / 2, y + south * (away + height / 2) - height / 2];
  return [left, top, left + width, top + height];
}

// A number stands beside its item, so as not to hide a short one, and farther off where many crowd.
function drawBadges(map, taken, isFree) {
  const places = [7, 24, 44, 66].flatMap((gap) => SIDES.map((side) => ({ gap, side })));
  const [leaders, badges] = [[], []];
  for (const { number, shapes } of map.ranking) {
    const at = shapes.map((shape) => map.onScreen(shape.anchor)).find((point) => map.holds([...point, ...point]));
    const box = at && places.map(({ gap, side }) => boxBeside(at, side, gap, 2 * BADGE_RADIUS, 2 * BADGE_RADIUS)).find(isFree);
    if (!box) continue;
    taken.push(box);
    const [x, y] = [box[0] + BADGE_RADIUS, box[1] + BADGE_RADIUS];
    leaders.push(svgElement("path", { d: `M${at}L${x},${y}` }));
    badges.push(svgElement("circle", { cx: x, cy: y, r: BADGE_RADIUS }), svgElement("text", { x, y: y + 4 }, number));
  }
  return [...leaders, ...badges];
}

// Where a layer has chosen whom to label, the others follow once few enough are in view.
function anchorsInView(map, layer) {
  const first = (layer.first ??= new Set(layer.labelledFirst ?? layer.labels.keys()));
  layer.labelled ??= [...layer.labels.keys()]
    .filter((feature) => layer.labels[feature] && layer.shapes[feature].parts.length && layer.classOf[feature] >= 0)
    .sort((one, other) => first.has(other) - first.has(one) || layer.classOf[one] - layer.classOf[other]);
  const anchors = [];
  for (const feature of layer.labelled) {
    const [x, y] = map.onScreen(layer.shapes[feature].anchor);
    if (!map.holds([x, y, x, y])) continue;
    const gap = layer.symbol === "area" ? 0 : Math.max(4, (map.shrinking(layer) * layer.classes[layer.classOf[feature]].size) / 2) + 2;
    if (anchors.push({ x, y, text: layer.labels[feature], gap, isFirst: first.has(feature) }) === MOST_TRIED) break;
  }
  return anchors.length <= MOST_LABELS ? anchors : anchors.filter(({ isFirst }) => isFirst);
}

