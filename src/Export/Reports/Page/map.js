// A map that pans, zooms and tells what lies under the pointer. Beyond a width, its picture is enlarged as a whole.
const WIDEST_MAP = 760;
const PRINTED_MAP = 560;

// In metres a pixel: the closest zoom, and the closest to which a click on a row goes for a stretch and for a place.
const CLOSEST = 0.5;
const CLOSEST_TO_STRETCH = 1.5;
const CLOSEST_TO_PLACE = 12;

class MapView {
  constructor(figure, allLayers, data, opening) {
    this.figure = figure;
    this.svg = figure.querySelector(".view > svg");
    this.metresPerCell = data.metres;
    this.layers = [...figure.querySelectorAll("[data-layer]")]
      .map((input) => Object.assign(allLayers[input.dataset.layer], { input, map: this }));
    const framed = this.layers.filter((layer) => layer.symbol !== "area");
    this.box = boxAroundShapes((framed.length ? framed : this.layers).flatMap((layer) => layer.shapes));
    this.opening = opening;
    this.ranking = [];
    this.background = new Background(figure, data);
    this.highlight = svgElement("path", { class: "highlight" });
    this.pointed = svgElement("path", { class: "pointed" });
    this.world = svgElement("g", { class: "world" });
    this.overlay = svgElement("g", { class: "overlay" });
    this.badges = svgElement("g", { class: "badges" });
    this.svg.append(this.background.group, this.world, this.overlay, this.badges);
    this.listen();
    this.layOut();
  }

  // On a phone and on paper the picture is narrower, so that its text keeps its size. It goes on showing all that it showed.
  layOut() {
    const room = this.svg.parentElement.clientWidth;
    const width = this.isPrinting ? PRINTED_MAP : clamp(Math.round(room), 240, WIDEST_MAP);
    const [left, top, right, bottom] = (this.isPrinting && this.view) || this.opening || this.box;
    const fitting = clamp((width * (bottom - top + 1)) / (right - left + 1), Math.min(0.7 * width, 440), Math.min(1.2 * width, 720));
    const isBeside = getComputedStyle(this.figure).position === "sticky";
    const tallest = this.isPrinting ? Infinity : Math.max(240, ((isBeside ? 0.66 : 0.9) * innerHeight * width) / Math.max(room, width));
    const height = Math.round(Math.min(fitting, tallest));
    if (width === this.width && height === this.height) return;
    Object.assign(this, { width, height });
    this.svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.fit(this.box, 0.9, CLOSEST);
    this.firstScale = this.scale;
    if (this.view ?? this.opening) this.fit(this.view ?? this.opening, 1, 0);
    if (!this.view) this.remember();
    this.showLayers();
  }

  // The view is what the reader last chose. Another shape of the picture adds to it, and so turning back restores it.
  remember() {
    this.view = [0, 0, this.width, this.height].map((edge, index) => (edge - this.origin[index % 2]) / this.scale);
  }

  onScreen(point) {
    return point.map((value, axis) => this.origin[axis] + this.scale * value);
  }

  // Symbols are smaller on a narrow map, and crowded ones grow back to their size as the map zooms in.
  shrinking(layer) {
    return Math.min(1, layer.scale * Math.sqrt((this.scale / this.firstScale) * (this.width / WIDEST_MAP)));
  }

  get shown() {
    return this.layers.filter((layer) => layer.input.checked);
  }

  showLayers() {
    for (const layer of this.layers) layer.input.closest("section").classList.toggle("off", !layer.input.checked);
    const titleOf = (layer) => layer.input.parentElement.textContent.trim();
    const notes = this.shown.filter((layer) => layer.thinned).map((layer) => `${titleOf(layer)}: ${layer.thinned}`);
    this.figure.querySelector(".thinned").textContent = notes.join(" ");
    const drawings = this.shown.reverse().map((layer) => (layer.drawing ??= drawLayer(layer)));
    this.world.replaceChildren(...drawings);

    // Marks lie over the areas, and under the roads and places.
    this.world.insertBefore(this.pointed, drawings.find((drawing) => !drawing.classList.contains("area")) ?? null);
    this.pointed.before(this.highlight);
    this.redraw();
  }

  // Marks features and brings them into view, with enough around them to see where they are.
  reveal(layer, shapes) {
    if (!shapes.length) return;
    this.revealed = { layer, shapes: new Set(shapes) };
    this.highlight.setAttribute("d", shapes.map((shape) => shape.path).join(""));
    this.highlight.setAttribute("class", `highlight of-${layer.symbol}`);
    layer.input.checked = true;
    const closest = layer.symbol === "point" ? Math.min(CLOSEST_TO_PLACE, this.metresPerCell / this.firstScale / 2) : CLOSEST_TO_STRETCH;
    this.fit(boxAroundShapes(shapes), 0.6, closest);
    this.remember();
    this.showLayers();
    const behavior = matchMedia("(prefers-reduced-motion: reduce)").matches ? "instant" : "smooth";
    this.svg.scrollIntoView({ block: "nearest", behavior });
  }

  clearMarks() {
    this.revealed = null;
    this.highlight.removeAttribute("d");
    this.pointed.removeAttribute("d");
  }

  // Shows the numbers of one ranked table, and says of which.
  number({ title, items }) {
    if (this.ranking === items) return;
    this.ranking = items;
    this.figure.querySelector(".numbered").hidden = false;
    this.figure.querySelector(".numbered b").textContent = title;
    this.drawOverlay();
  }

  showAll() {
    this.fit(this.box, 0.9, CLOSEST);
    this.zoom(1);
  }

  fit([left, top, right, bottom], share, metresPerPixel) {
    const greatest = this.metresPerCell / metresPerPixel;
    this.scale = Math.min(greatest, (share * this.width) / (right - left), (share * this.height) / (bottom - top));
    this.origin = [(this.width - this.scale * (left + right)) / 2, (this.height - this.scale * (top + bottom)) / 2];
  }

  zoom(factor, about = [this.width / 2, this.height / 2]) {
    const scale = clamp(this.scale * factor, this.firstScale / 2, Math.max(this.metresPerCell / CLOSEST, 8 * this.firstScale));
    this.origin = this.origin.map((origin, axis) => about[axis] - ((about[axis] - origin) * scale) / this.scale);
    this.scale = scale;
    this.remember();
    this.redraw();
  }

  pan(step) {
    this.origin = this.origin.map((origin, axis) => origin + step[axis]);
    this.remember();
    this.redraw();
  }

  redraw() {
    this.world.setAttribute("transform", `translate(${this.origin}) scale(${this.scale})`);
    this.world.style.setProperty("--pixel", `${1 / this.scale}px`);
    for (const layer of this.shown) layer.drawing?.style.setProperty("--shrinking", this.shrinking(layer));
    this.background.draw(this);
    this.drawOverlay();
  }

  drawOverlay() {
    const { labels, badges } = drawLabels(this);
    this.overlay.replaceChildren(...labels, ...this.scaleBar());
    this.badges.replaceChildren(...badges);
  }

  holds([left, top, right, bottom]) {
    return left >= 0 && top >= 0 && right <= this.width && bottom <= this.height;
  }

  scaleBar() {
    const metresPerPixel = this.metresPerCell / this.scale;
    const power = 10 ** Math.floor(Math.log10(120 * metresPerPixel));
    const metres = [5, 2, 1].map((digit) => digit * power).find((length) => length <= 120 * metresPerPixel);
    const [length, y] = [metres / metresPerPixel, this.height - 14];
    return [
      svgElement("path", { d: `M14 ${y - 5}v5h${length}v-5` }),
      svgElement("text", { x: 14 + length / 2, y: y - 5 }, metres < 1000 ? `${metres} m` : `${metres / 1000} km`),
    ];
  }

  // Marks and returns the feature with figures that lies nearest to a point of the picture, if one is within so many pixels.
  pointAt(point, pixels) {
    const position = point.map((value, axis) => (value - this.origin[axis]) / this.scale);
    const reach = pixels / this.scale;
    let nearest = { distance: reach };
    for (const layer of this.shown.filter((candidate) => candidate.hover.length)) {
      layer.rows.forEach((_, feature) => {
        const shape = layer.shapes[feature];

        // A place lies on a road, and would never be the nearer of the two without a head start. What is marked comes before both.
        const isRevealed = this.revealed?.layer === layer && this.revealed.shapes.has(shape);
        const headStart = isRevealed ? 0.75 * reach : layer.symbol === "point" ? reach / 2 : 0;

        // An area answers for all its inside, but only where nothing else is in reach.
        const distance =
          layer.symbol !== "area" ? shape.distanceTo(position, reach) - headStart : shape.surrounds(position) ? 0.99 * reach : Infinity;
        if (distance < nearest.distance) nearest = { distance, layer, feature };
      });
    }
    const { layer, feature } = nearest;
    this.pointed.setAttribute("d", layer?.shapes[feature].path ?? "");
    return layer && nearest;
  }

  listen() {
    this.gestures = new Gestures(this);
    addEventListener("resize", () => this.layOut());
    for (const type of ["beforeprint", "afterprint"]) {
      addEventListener(type, () => {
        this.isPrinting = type === "beforeprint";
        this.layOut();
      });
    }
    this.figure.addEventListener("change", () => this.showLayers());
  }
}

