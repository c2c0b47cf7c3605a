// Pans and zooms the map, and puts a tapped point in the page's field for a place.
(() => {
  "use strict";
  const svg = document.querySelector(".canvas > svg");
  if (!svg) return;
  const UNITS_PER_KM = 10;
  const home = svg.getAttribute("viewBox").split(" ").map(Number);
  const fingers = new Map();
  let [x, y, width, height] = home;
  let travelled = 0;

  const unit = () => Math.max(width / svg.clientWidth, height / svg.clientHeight);
  const at = (left, top) => new DOMPoint(left, top).matrixTransform(svg.getScreenCTM().inverse());

  function draw() {
    svg.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    svg.style.setProperty("--unit", (unit() * rem) / 16);
    svg.classList.toggle("close", unit() < 1.1);
    const pixels = (km) => (km * UNITS_PER_KM) / unit();
    const km = [0.2, 0.5, 1, 2, 5, 10, 20, 50, 100].find((each) => pixels(each) >= 50) || 200;
    const scale = document.querySelector(".scale");
    scale.textContent = `${km} km`;
    scale.style.width = `${pixels(km)}px`;
  }

  function pan(right, down) {
    x -= right * unit();
    y -= down * unit();
    draw();
  }

  function zoom(factor, centre = { x: x + width / 2, y: y + height / 2 }) {
    factor = Math.min(Math.max(width * factor, 20), 8000) / width;
    x = centre.x - (centre.x - x) * factor;
    y = centre.y - (centre.y - y) * factor;
    width *= factor;
    height *= factor;
    draw();
  }

  svg.addEventListener("pointerdown", (event) => {
    fingers.set(event.pointerId, event);
    travelled = 0;
  });
  for (const name of ["pointerup", "pointercancel"]) {
    addEventListener(name, (event) => fingers.delete(event.pointerId));
  }
  addEventListener("pointermove", (event) => {
    const before = fingers.get(event.pointerId);
    if (!before) return;
    const other = [...fingers.values()].find((each) => each !== before);
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    travelled += apart(event, before);
    if (other) zoom(apart(before, other) / apart(event, other) || 1, at(other.clientX, other.clientY));
    else pan(event.clientX - before.clientX, event.clientY - before.clientY);
    fingers.set(event.pointerId, event);
  });
  svg.addEventListener("dragstart", (event) => event.preventDefault());
  svg.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(event.deltaY > 0 ? 1.2 : 1 / 1.2, at(event.clientX, event.clientY));
  }, { passive: false });

  svg.addEventListener("keydown", (event) => {
    const steps = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };
    const factors = { "+": 0.6, "-": 1 / 0.6 };
    if (event.key in steps) pan(...steps[event.key]);
    else if (event.key in factors) zoom(factors[event.key]);
    else return;
    event.preventDefault();
  });

  svg.addEventListener("click", (event) => {
    if (travelled > 6) return event.preventDefault();
    const field = document.querySelector("[name=lugar]");
    if (!field || field.closest("details:not([open])") || event.target.closest("a")) return;
    const point = at(event.clientX, event.clientY);
    const [west, north, across, down] = svg.dataset.plane.split(" ").map(Number);
    field.value = `${(north - point.y / down).toFixed(4)}, ${(west + point.x / across).toFixed(4)}`;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    const mark = svg.querySelector(".picked");
    mark.setAttribute("transform", `translate(${point.x} ${point.y})`);
    mark.removeAttribute("visibility");
  });

  document.querySelector(".zoom").addEventListener("click", ({ target }) => {
    if (target.dataset.zoom === "home") {
      [x, y, width, height] = home;
      draw();
    } else if (target.dataset.zoom) zoom(Number(target.dataset.zoom));
  });
  new ResizeObserver(draw).observe(svg.parentNode);
})();
