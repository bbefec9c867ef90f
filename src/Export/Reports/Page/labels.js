// The names on a map. The most notable features come first. Each label takes the first free side of its feature, or is left out.
const MOST_LABELS = 150;
const MOST_TRIED = 4 * MOST_LABELS;
const LABEL_HEIGHT = 13;
const ZOOM_BUTTONS = [0, 0, 42, 108];

function drawLabels(map) {
  const anchors = map.shown.filter((layer) => layer.labels).flatMap((layer) => anchorsInView(map, layer)).slice(0, MOST_TRIED);
  const taken = [ZOOM_BUTTONS, ...anchors.slice(0, MOST_LABELS).map(({ x, y }) => [x - 4, y - 4, x + 4, y + 4])];
  const labels = [];
  for (const { x, y, text, gap } of anchors) {
    const width = [...text].reduce((sum, letter) => sum + (letter < "\u2e80" ? 6.4 : 11), 0);
    const corners = [[gap, -LABEL_HEIGHT / 2], [-gap - width, -LABEL_HEIGHT / 2], [-width / 2, -gap - LABEL_HEIGHT], [-width / 2, gap]];
    const box = corners
      .map(([dx, dy]) => [x + dx, y + dy, x + dx + width, y + dy + LABEL_HEIGHT])
      .find((place) => map.holds(place) && !taken.some((other) => overlap(place, other)));
    if (!box) continue;
    taken.push(box);
    if (labels.push(svgElement("text", { x: box[0] + width / 2, y: box[3] - 2.5 }, text)) === MOST_LABELS) break;
  }
  return labels;
}

function anchorsInView(map, layer) {
  layer.labelled ??= [...layer.shapes.keys()]
    .filter((feature) => layer.labels[feature] && layer.shapes[feature].parts.length && layer.classOf[feature] >= 0)
    .sort((first, second) => layer.classOf[first] - layer.classOf[second]);
  const anchors = [];
  for (const feature of layer.labelled) {
    const [x, y] = layer.shapes[feature].middle.map((value, axis) => map.origin[axis] + map.scale * value);
    if (!map.holds([x, y, x, y])) continue;
    const gap = Math.max(4, (map.shrinking(layer) * layer.classes[layer.classOf[feature]].size) / 2) + 2;
    if (anchors.push({ x, y, text: layer.labels[feature], gap }) === MOST_TRIED) break;
  }
  return anchors;
}

