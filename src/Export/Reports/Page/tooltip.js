// The box that follows the pointer. Text goes in through textContent only, so a name can never become markup.
const tooltip = document.body.appendChild(Object.assign(document.createElement("div"), { className: "tooltip", hidden: true }));

function textElement(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function showTooltip(event, heading, facts) {
  const list = document.createElement("dl");
  list.append(...facts.flatMap(([name, value]) => [textElement("dt", name), textElement("dd", value)]));
  tooltip.replaceChildren(textElement("strong", heading), list);
  tooltip.hidden = false;
  const beside = (pointer, size, room) => Math.max(0, pointer + 16 + size < room ? pointer + 16 : pointer - 16 - size);
  tooltip.style.left = `${beside(event.clientX, tooltip.offsetWidth, document.documentElement.clientWidth)}px`;
  tooltip.style.top = `${beside(event.clientY, tooltip.offsetHeight, innerHeight)}px`;
}

function hideTooltip() {
  tooltip.hidden = true;
}

// A finger leaves as soon as it is lifted. What it has tapped stays until the next touch or until the page scrolls.
function hideUnlessTapped(event) {
  if (event.pointerType !== "touch") hideTooltip();
}

addEventListener("pointerdown", hideTooltip, { capture: true });
addEventListener("pointercancel", hideTooltip);
addEventListener("touchmove", (event) => event.target.closest(".view") || hideTooltip(), { passive: true });

