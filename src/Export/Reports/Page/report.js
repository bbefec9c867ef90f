// Brings the page to life: draws the maps, and ties the tables and the matrix to them.
function readLayers(data) {
  const shapes = data.shapes.map((set) => set.map((parts) => new Shape(parts)));
  const hoverOf = (layer) => layer.hover.map((column) => data.columns[column]);
  return data.layers.map((layer) => ({ ...layer, shapes: shapes[layer.shapes], hover: hoverOf(layer) }));
}

function linkToMap(row, layers) {
  const [layer, ...rows] = row.dataset.features.split(" ").map(Number);
  const select = () => {
    document.querySelector("tr.selected")?.classList.remove("selected");
    row.classList.add("selected");
    layers[layer].map.reveal(layers[layer], rows);
  };
  row.addEventListener("click", select);
  row.addEventListener("keydown", (event) => event.key === "Enter" && select());
}

function explainCells(figure) {
  const { names, values } = JSON.parse(figure.querySelector("script").textContent);
  const cells = figure.querySelector(".cells");
  cells.addEventListener("pointerleave", hideTooltip);
  cells.addEventListener("pointermove", (event) => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(cells.getScreenCTM().inverse());
    const [down, across] = [Math.floor(y), Math.floor(x)];
    if (values[down]?.[across]) showTooltip(event, values[down][across], [[names[down], `→ ${names[across]}`]]);
    else hideTooltip();
  });
}

const data = JSON.parse(document.getElementById("map-data").textContent);
const layers = readLayers(data);
document.querySelectorAll("figure.map").forEach((figure, map) => new MapView(figure, layers, data, data.openings[map]));
document.querySelectorAll("tr[data-features]").forEach((row) => linkToMap(row, layers));
document.querySelectorAll("figure.matrix").forEach(explainCells);
