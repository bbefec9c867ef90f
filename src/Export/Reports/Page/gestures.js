// What the mouse, fingers and keys do to a map.
const KEY_STEPS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };
const KEY_ZOOMS = { "+": 2, "=": 2, "＋": 2, "-": 0.5, "−": 0.5, "－": 0.5 };

// A finger trembles by so many pixels in a tap.
const TAP_SLACK = 6;

class Gestures {
  constructor(map) {
    this.map = map;
    this.grips = new Map();
    const on = (type, listener) => map.svg.addEventListener(type, listener, { passive: false });
    on("pointerdown", (event) => this.grip(event));
    on("pointermove", (event) => (this.grips.has(event.pointerId) ? this.move(event) : this.point(event)));
    on("lostpointercapture", (event) => this.grips.delete(event.pointerId));
    on("pointerleave", hideUnlessTapped);
    on("dblclick", (event) => map.zoom(2, this.positionOf(event)));
    on("wheel", (event) => this.turn(event));
    on("keydown", (event) => this.step(event));

    // One finger may scroll the page past the map, but two are a pinch.
    on("touchmove", (event) => event.touches.length > 1 && event.cancelable && event.preventDefault());
    for (const button of map.figure.querySelectorAll("[data-zoom]")) {
      button.addEventListener("click", () => this.press(button.dataset.zoom));
    }
  }

  positionOf(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.map.svg.getScreenCTM().inverse());
    return [x, y];
  }

  point(event) {
    const found = this.map.pointAt(this.positionOf(event), event.pointerType === "touch" ? 16 : 8);
    if (!found) return hideTooltip();
    const [[, heading], ...facts] = found.layer.hover.map((column) => [column.alias, column.values[found.feature]]);
    showTooltip(event, heading, facts.filter(([, value]) => value));
  }

  grip(event) {
    this.map.svg.setPointerCapture(event.pointerId);
    this.grips.set(event.pointerId, this.positionOf(event));
    this.hasMoved = this.grips.size > 1;
    this.point(event);
  }

  move(event) {
    const [from, to] = [this.grips.get(event.pointerId), this.positionOf(event)];
    const apart = (first, second) => Math.hypot(first[0] - second[0], first[1] - second[1]);
    if (!this.hasMoved && apart(from, to) < TAP_SLACK) return;
    this.hasMoved = true;
    hideTooltip();
    this.grips.set(event.pointerId, to);
    const other = [...this.grips.values()].find((position) => position !== to);
    if (other) this.map.zoom(Math.max(1, apart(to, other)) / Math.max(1, apart(from, other)), other);
    else this.map.pan(to.map((value, axis) => value - from[axis]));
  }

  // Until the map has been clicked, the wheel scrolls the page past it.
  turn(event) {
    if (!event.ctrlKey && document.activeElement !== this.map.svg) return;
    event.preventDefault();
    this.map.zoom(1.3 ** clamp(-event.deltaY / (event.deltaMode ? 3 : 60), -1, 1), this.positionOf(event));
  }

  step(event) {
    if (!KEY_STEPS[event.key]) return;
    event.preventDefault();
    this.map.pan(KEY_STEPS[event.key]);
  }

  press(button) {
    if (button === "all") this.map.showAll();
    else this.map.zoom(button === "in" ? 2 : 0.5);
  }
}

// These keys need no click on the map: after a click on a row, the row has the focus. With Ctrl they are the browser's.
function listenToKeys(maps) {
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (KEY_ZOOMS[event.key]) maps.find((map) => isOnScreen(map.svg))?.zoom(KEY_ZOOMS[event.key]);
    if (event.key !== "Escape") return;
    hideTooltip();
    document.querySelector("tr.selected")?.classList.remove("selected");
    maps.forEach((map) => map.clearMarks());
  });
}

function isOnScreen(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

