// A background of Web Mercator tiles. Nothing is fetched until the reader chooses one.
const EQUATOR = 2 * Math.PI * 6378137;
const TILE_SIDE = 256;

class Background {
  constructor(figure, { tiles, deepestZoom, grid }) {
    Object.assign(this, { sources: tiles, deepestZoom, grid });
    this.choice = figure.querySelector(".background select");
    this.credit = figure.querySelector(".tile-credit");
    this.group = svgElement("g", { class: "tiles" });
    this.images = new Map();
  }

  draw(map) {
    const source = this.sources[this.choice?.value];
    this.credit.textContent = source?.credit ?? "";
    const images = new Map();
    for (const { address, ...place } of source ? this.tilesIn(map, source.address) : []) {
      const image = this.images.get(address) ?? this.group.appendChild(this.load(address));
      for (const [name, value] of Object.entries(place)) image.setAttribute(name, value);
      images.set(address, image);
    }
    for (const [address, image] of this.images) if (!images.has(address)) image.remove();
    this.images = images;
  }

  // Where the server has no tile, or cannot be reached, the map keeps its plain ground.
  load(address) {
    const image = svgElement("image", { href: address, preserveAspectRatio: "none" });
    image.addEventListener("error", () => image.setAttribute("visibility", "hidden"));
    return image;
  }

  *tilesIn({ origin, scale, width, height }, template) {
    const pixelsPerMetre = scale / this.grid.cell;
    const z = clamp(Math.round(Math.log2((EQUATOR * pixelsPerMetre) / TILE_SIDE)), 0, this.deepestZoom);
    const side = (EQUATOR * pixelsPerMetre) / 2 ** z;
    const left = origin[0] - (EQUATOR / 2 + this.grid.left) * pixelsPerMetre;
    const top = origin[1] - (EQUATOR / 2 - this.grid.top) * pixelsPerMetre;
    for (let y = Math.max(0, Math.floor(-top / side)); y < 2 ** z && top + y * side < height; y++) {
      for (let x = Math.max(0, Math.floor(-left / side)); x < 2 ** z && left + x * side < width; x++) {
        const address = template.replaceAll("{z}", z).replaceAll("{x}", x).replaceAll("{y}", y);
        // Half a pixel of overlap hides the seams.
        yield { address, x: left + x * side, y: top + y * side, width: side + 0.5, height: side + 0.5 };
      }
    }
  }
}

