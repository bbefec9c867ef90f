// The shapes of features, on the grid that ShapeGrid.cs puts them on.
class Shape {
  constructor(encodedParts) {
    this.parts = encodedParts.map((steps) => {
      const points = [];
      for (let index = 0, x = 0, y = 0; index < steps.length; index += 2) points.push([(x += steps[index]), (y += steps[index + 1])]);
      return points;
    });
    this.box = boxAround(this.parts.flat());
  }

  // A point is a line of no length, which its round cap draws as a disc.
  get path() {
    return this.parts.map((points) => `M${points.join(" ")}${points.length === 1 ? "h0" : ""}`).join("");
  }

  get middle() {
    const points = this.parts[0];
    const [before, after] = [points[(points.length - 1) >> 1], points[points.length >> 1]];
    return [(before[0] + after[0]) / 2, (before[1] + after[1]) / 2];
  }

  distanceTo([x, y], reach) {
    const [left, top, right, bottom] = this.box;
    if (x < left - reach || x > right + reach || y < top - reach || y > bottom + reach) return Infinity;
    let least = Infinity;
    for (const points of this.parts) {
      points.forEach(([endX, endY], index) => {
        const [startX, startY] = points[Math.max(0, index - 1)];
        const [dx, dy] = [endX - startX, endY - startY];
        const along = clamp(((x - startX) * dx + (y - startY) * dy) / (dx * dx + dy * dy || 1), 0, 1);
        least = Math.min(least, Math.hypot(startX + along * dx - x, startY + along * dy - y));
      });
    }
    return least;
  }

  // A point is inside if a ray from it crosses the rings an odd number of times.
  surrounds([x, y]) {
    if (!overlap(this.box, [x, y, x, y])) return false;
    const crosses = ([endX, endY], index, ring) => {
      const [startX, startY] = ring.at(index - 1);
      return startY > y !== endY > y && x < startX + ((y - startY) * (endX - startX)) / (endY - startY);
    };
    return this.parts.flatMap((ring) => ring.filter(crosses)).length % 2 === 1;
  }
}

function clamp(value, least, greatest) {
  return Math.min(Math.max(value, least), greatest);
}

function boxAround(points) {
  const grow = ([left, top, right, bottom], [x, y]) => [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  return points.reduce(grow, [Infinity, Infinity, -Infinity, -Infinity]);
}

function boxAroundShapes(shapes) {
  return boxAround(shapes.filter((shape) => shape.parts.length).flatMap(({ box }) => [box.slice(0, 2), box.slice(2)]));
}

function overlap(first, second) {
  return first[0] < second[2] && second[0] < first[2] && first[1] < second[3] && second[1] < first[3];
}

function svgElement(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

// Neighbours share a path. One for each feature would be too many, and one for all is redrawn whole however little is in view.
const SHAPES_PER_PATH = 500;

function neighbourhoods(shapes) {
  if (shapes.length <= SHAPES_PER_PATH) return shapes.length ? [shapes] : [];
  const [left, top, right, bottom] = boxAroundShapes(shapes);
  const axis = right - left > bottom - top ? 0 : 1;
  shapes.sort((first, second) => first.box[axis] - second.box[axis]);
  return [shapes.slice(0, shapes.length >> 1), shapes.slice(shapes.length >> 1)].flatMap(neighbourhoods);
}

function drawLayer(layer) {
  const group = svgElement("g", { class: layer.symbol });
  const [dashed, dotted] = [new Set(layer.dashed), new Set(layer.dotted)];
  const strokeOf = (feature) => (dotted.has(feature) ? "dotted" : dashed.has(feature) ? "dashed" : "solid");
  for (const [index, { colour, size }] of [...layer.classes.entries()].reverse()) {
    for (const stroke of ["solid", "dashed", "dotted"]) {
      const members = layer.shapes.filter((_, feature) => layer.classOf[feature] === index && strokeOf(feature) === stroke);
      for (const shapes of neighbourhoods(members.filter((shape) => shape.parts.length))) {
        const look = { d: shapes.map((shape) => shape.path).join(""), color: colour, style: `--size: ${size}` };
        if (layer.hasRims) group.append(svgElement("path", { ...look, class: "outline" }));
        group.append(svgElement("path", { ...look, class: stroke }));
      }
    }
  }
  return group;
}

