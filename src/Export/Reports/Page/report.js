// Brings the page to life: draws the maps, and ties the tables and the matrix to them.
function readLayers(data) {
  return data.layers.map((layer) => {
    const set = data.sets[layer.set];
    set.decoded ??= set.shapes.map((encoded) => new Shape(encoded, layer.symbol === "area"));
    return { ...layer, shapes: set.decoded, rows: set.rows, hover: layer.hover.map((column) => set.columns[column]) };
  });
}

// The layer that a row of a table leads to, and its shapes there, the largest first.
function featuresOf(row, layers) {
  const [number, ...rows] = row.dataset.features.split(" ").map(Number);
  const layer = layers[number];
  const shapes = rows.map((each) => layer.shapes[layer.rows.indexOf(each)]).filter((shape) => shape.parts.length);
  return { layer, shapes: shapes.sort((first, second) => girth(second.box) - girth(first.box)) };
}

function linkToMap(row, layers) {
  const select = () => {
    document.querySelector("tr.selected")?.classList.remove("selected");
    row.classList.add("selected");
    const { layer, shapes } = featuresOf(row, layers);
    layer.map.reveal(layer, shapes);
  };
  row.addEventListener("click", select);
  row.addEventListener("keydown", (event) => event.key === "Enter" && select());
}

function readRanking(table, layers) {
  const items = [...table.querySelectorAll("tr[data-features]")]
    .map((row) => ({ number: row.cells[0].textContent, ...featuresOf(row, layers) }));
  const isBefore = (heading) => heading.compareDocumentPosition(table) & Node.DOCUMENT_POSITION_FOLLOWING;
  return { table, items, title: [...document.querySelectorAll("h1, h2, h3")].findLast(isBefore).textContent };
}

// Each list counts from 1, so a map shows the numbers of one: the first, and then that which the reader scrolls to or points at.
function numberMaps(layers) {
  const rankings = [...document.querySelectorAll(".ranked")].map((table) => readRanking(table, layers)).filter(({ items }) => items.length);
  const show = (ranking) => ranking.items[0].layer.map.number(ranking);
  for (const ranking of [...rankings].reverse()) {
    show(ranking);
    for (const type of ["pointerenter", "focusin"]) ranking.table.addEventListener(type, () => show(ranking));
  }
  addEventListener("scroll", () => {
    const visible = rankings.filter(({ table }) => isOnScreen(table));
    if (visible.length && !visible.some(({ items }) => items[0].layer.map.ranking === items)) show(visible[0]);
  });
}

function explainCells(figure) {
  const { names, values } = JSON.parse(figure.querySelector("script").textContent);
  const cells = figure.querySelector(".cells");
  cells.addEventListener("pointerleave", hideUnlessTapped);
  const explain = (event) => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(cells.getScreenCTM().inverse());
    const [down, across] = [Math.floor(y), Math.floor(x)];
    if (values[down]?.[across]) showTooltip(event, values[down][across], [[names[down], `→ ${names[across]}`]]);
    else hideTooltip();
  };
  for (const type of ["pointermove", "pointerdown"]) cells.addEventListener(type, explain);
}

const data = JSON.parse(document.getElementById("map-data").textContent);
const layers = readLayers(data);
const maps = [...document.querySelectorAll("figure.map")].map((figure, map) => new MapView(figure, layers, data, data.openings[map]));
listenToKeys(maps);
numberMaps(layers);
document.querySelectorAll("tr[data-features]").forEach((row) => linkToMap(row, layers));
document.querySelectorAll("figure.matrix").forEach(explainCells);
