// A map that pans, zooms and tells what lies under the pointer. Beyond a width, its picture is enlarged as a whole.
const WIDEST_MAP = 760;
const PRINTED_MAP = 560;
const GREATEST_SCALE = 2;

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
    this.background = new Background(figure, data);
    this.highlight = svgElement("path", { class: "highlight" });
    this.pointed = svgElement("path", { class: "pointed" });
    this.world = svgElement("g", { class: "world" });
    this.overlay = svgElement("g", { class: "overlay" });
    this.svg.append(this.background.group, this.world, this.overlay);
    this.listen();
    this.layOut();
  }

  // On a phone and on paper the picture is narrower, so that its text keeps its size. It goes on showing the same.
  layOut() {
    const width = this.isPrinting ? PRINTED_MAP : clamp(Math.round(this.svg.parentElement.clientWidth), 240, WIDEST_MAP);
    if (width === this.width) return;
    const zoom = this.scale / this.firstScale;
    const centre = this.origin?.map((origin, axis) => ([this.width, this.height][axis] / 2 - origin) / this.scale);
    const [left, top, right, bottom] = this.opening ?? this.box;
    this.width = width;
    const fitting = (width * (bottom - top + 1)) / (right - left + 1);
    this.height = Math.round(clamp(fitting, Math.min(0.7 * width, 440), Math.min(1.2 * width, 720)));
    this.svg.setAttribute("viewBox", `0 0 ${this.width} ${this.height}`);
    this.fit(this.box, 0.9);
    this.firstScale = this.scale;
    if (this.opening && !centre) this.fit(this.opening, 1);
    if (centre) {
      this.scale *= zoom;
      this.origin = centre.map((cell, axis) => [this.width, this.height][axis] / 2 - this.scale * cell);
    }
    this.showLayers();
  }

  // Symbols are smaller on a narrow map, and crowded points grow back to their size as the map zooms in.
  shrinking(layer) {
    return Math.min(1, layer.pointScale * Math.sqrt((this.scale / this.firstScale) * (this.width / WIDEST_MAP)));
  }

  get shown() {
    return this.layers.filter((layer) => layer.input.checked);
  }

  showLayers() {
    for (const layer of this.layers) layer.input.closest("section").classList.toggle("off", !layer.input.checked);
    const drawings = this.shown.reverse().map((layer) => (layer.drawing ??= drawLayer(layer)));
    this.world.replaceChildren(...drawings);

    // Marks lie over the areas, and under the roads and places.
    this.world.insertBefore(this.pointed, drawings.find((drawing) => !drawing.classList.contains("area")) ?? null);
    this.pointed.before(this.highlight);
    this.redraw();
  }

  // Marks features and brings them into view, with enough around them to see where they are.
  reveal(layer, rows) {
    const shapes = rows.map((row) => layer.shapes[layer.rows ? layer.rows.indexOf(row) : row]).filter((shape) => shape.parts.length);
    if (!shapes.length) return;
    this.revealed = { layer, shapes: new Set(shapes) };
    this.highlight.setAttribute("d", shapes.map((shape) => shape.path).join(""));
    this.highlight.setAttribute("class", `highlight of-${layer.symbol}`);
    layer.input.checked = true;
    this.fit(boxAroundShapes(shapes), 0.6, 4 * this.firstScale);
    this.showLayers();
    const behavior = matchMedia("(prefers-reduced-motion: reduce)").matches ? "instant" : "smooth";
    this.figure.scrollIntoView({ block: "nearest", behavior });
  }

  fit([left, top, right, bottom], share, greatestScale = GREATEST_SCALE) {
    this.scale = Math.min(greatestScale, (share * this.width) / (right - left), (share * this.height) / (bottom - top));
    this.origin = [(this.width - this.scale * (left + right)) / 2, (this.height - this.scale * (top + bottom)) / 2];
  }

  zoom(factor, about = [this.width / 2, this.height / 2]) {
    const scale = clamp(this.scale * factor, this.firstScale / 2, Math.max(GREATEST_SCALE, this.firstScale));
    this.origin = this.origin.map((origin, axis) => about[axis] - ((about[axis] - origin) * scale) / this.scale);
    this.scale = scale;
    this.redraw();
  }

  pan(step) {
    this.origin = this.origin.map((origin, axis) => origin + step[axis]);
    this.redraw();
  }

  redraw() {
    this.world.setAttribute("transform", `translate(${this.origin}) scale(${this.scale})`);
    this.world.style.setProperty("--pixel", `${1 / this.scale}px`);
    for (const layer of this.shown) layer.drawing?.style.setProperty("--shrinking", this.shrinking(layer));
    this.background.draw(this);
    this.overlay.replaceChildren(...drawLabels(this), ...this.scaleBar());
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

  point(event) {
    const position = this.positionOf(event).map((value, axis) => (value - this.origin[axis]) / this.scale);
    const reach = 8 / this.scale;
    let nearest = { distance: reach };
    for (const layer of this.shown.filter((candidate) => candidate.hover.length)) {
      layer.shapes.forEach((shape, feature) => {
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
    if (!layer) return hideTooltip();
    const [[, heading], ...facts] = layer.hover.map((column) => [column.alias, column.values[feature]]);
    showTooltip(event, heading, facts.filter(([, value]) => value));
  }

  positionOf(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return [x, y];
  }

  listen() {
    const on = (type, listener) => this.svg.addEventListener(type, listener, { passive: false });
    on("pointerdown", (event) => {
      this.svg.setPointerCapture(event.pointerId);
      this.grip = this.positionOf(event);
      this.point(event);
    });
    on("lostpointercapture", () => (this.grip = null));
    on("pointerleave", hideTooltip);
    on("pointermove", (event) => (this.grip ? this.drag(this.positionOf(event)) : this.point(event)));
    on("dblclick", (event) => this.zoom(2, this.positionOf(event)));
    on("keydown", (event) => this.press(event));
    on("wheel", (event) => {
      // Until the map has been clicked, the wheel scrolls the page past it.
      if (!event.ctrlKey && document.activeElement !== this.svg) return;
      event.preventDefault();
      this.zoom(1.3 ** clamp(-event.deltaY / (event.deltaMode ? 3 : 60), -1, 1), this.positionOf(event));
    });
    addEventListener("resize", () => this.layOut());
    for (const type of ["beforeprint", "afterprint"]) {
      addEventListener(type, () => {
        this.isPrinting = type === "beforeprint";
        this.layOut();
      });
    }
    this.figure.addEventListener("change", () => this.showLayers());
    for (const button of this.figure.querySelectorAll("[data-zoom]")) {
      button.addEventListener("click", () => this.act(button.dataset.zoom));
    }
  }

  drag(position) {
    hideTooltip();
    this.pan(position.map((value, axis) => value - this.grip[axis]));
    this.grip = position;
  }

  press(event) {
    const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
    if (!step) return;
    event.preventDefault();
    this.pan(step);
  }

  act(action) {
    if (action === "all") this.fit(this.box, 0.9);
    this.zoom({ in: 2, out: 0.5, all: 1 }[action]);
  }
}

