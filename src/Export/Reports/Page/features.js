// The shapes of features, on the grid that ShapeGrid.cs puts them on.
const DIGITS = new Map([..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"].map((digit, value) => [digit, value]));

function decodePoints(text) {
  const points = [];
  const at = [0, 0];
  let [axis, bits, weight] = [0, 0, 1];
  for (const digit of text) {
    const value = DIGITS.get(digit);
    bits += (value % 32) * weight;
    weight *= 32;
    if (value >= 32) continue;
    at[axis] += bits % 2 ? -(bits + 1) / 2 : bits / 2;
    if (axis === 1) points.push([at[0], at[1]]);
    [axis, bits, weight] = [1 - axis, 0, 1];
  }
  return points;
}

class Shape {
  constructor(encoded, isArea) {
    this.parts = encoded ? encoded.split(" ").map(decodePoints) : [];
    this.isArea = isArea;
    this.box = boxAround(this.parts.length === 1 ? this.parts[0] : this.parts.flat());
  }

  // A point is a line of no length, which its round cap draws as a disc.
  get path() {
    return this.parts.map((points) => `M${points.join(" ")}${points.length === 1 ? "h0" : ""}`).join("");
  }

  // Where its name or number belongs: in the middle of its largest part.
  get anchor() {
    if (this.knownAnchor) return this.knownAnchor;
    const sizes = this.parts.map((points) => girth(boxAround(points)));
    const points = this.parts[sizes.reduce((best, size, index) => (size > sizes[best] ? index : best), 0)];
    const [before, after] = [points[(points.length - 1) >> 1], points[points.length >> 1]];
    return (this.knownAnchor = (this.isArea && this.inside(points)) || [(before[0] + after[0]) / 2, (before[1] + after[1]) / 2]);
  }

  // The middle of the widest span within the area, half way down a ring.
  inside(ring) {
    const [left, top, right, bottom] = boxAround(ring);
    const y = (top + bottom) / 2;
    const crossings = this.crossings(y).sort((first, second) => first - second);
    const spans = crossings.flatMap((x, index) => (index % 2 && x > left && x <= right ? [[crossings[index - 1], x]] : []));
    const [widest] = spans.sort((first, second) => second[1] - second[0] - (first[1] - first[0]));
    return widest && [(widest[0] + widest[1]) / 2, y];
  }

  // Where the rings cross a level line.
  crossings(y) {
    return this.parts.flatMap((ring) => ring.flatMap(([endX, endY], index) => {
      const [startX, startY] = ring.at(index - 1);
      return startY > y === endY > y ? [] : [startX + ((y - startY) * (endX - startX)) / (endY - startY)];
    }));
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
    return overlap(this.box, [x, y, x, y]) && this.crossings(y).filter((crossing) => x < crossing).length % 2 === 1;
  }
}

function girth([left, top, right, bottom]) {
  return right - left + bottom - top;
}

function clamp(value, least, greatest) {
  return Math.min(Math.max(value, least), greatest);
}

function boxAround(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    box[0] = Math.min(box[0], point[0]);
    box[1] = Math.min(box[1], point[1]);
    box[2] = Math.max(box[2], point[0]);
    box[3] = Math.max(box[3], point[1]);
  }
  return box;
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
  const group = svgElement("g", { class: layer.symbol, "fill-opacity": layer.fillOpacity });
  const [dashed, dotted] = [new Set(layer.dashed), new Set(layer.dotted)];
  const strokeOf = (feature) => (dotted.has(feature) ? "dotted" : dashed.has(feature) ? "dashed" : "solid");
  for (const [index, { colour, border, size }] of [...layer.classes.entries()].reverse()) {
    for (const stroke of ["solid", "dashed", "dotted"]) {
      const members = layer.shapes.filter((_, feature) => layer.classOf[feature] === index && strokeOf(feature) === stroke);
      for (const shapes of neighbourhoods(members.filter((shape) => shape.parts.length))) {
        const look = { d: shapes.map((shape) => shape.path).join(""), color: colour, style: `--size: ${size}; --border: ${border}` };
        if (layer.hasRims) group.append(svgElement("path", { ...look, class: "outline" }));
        group.append(svgElement("path", { ...look, class: stroke }));
      }
    }
  }
  return group;
}

