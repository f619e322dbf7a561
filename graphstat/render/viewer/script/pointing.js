import { byId, clamp, say, shape } from "./elements.js";

const REACH = { mouse: 7, touch: 18 }; // pixels
const SAME_PLACE = 0.03; // millimetres
const NAMES = {
  ray: "Ray",
  polygon: "Side",
  trial: "Side",
  closing: "Closing line",
  force: "Force",
  structure: "Member",
  strut: "Strut",
  tie: "Tie",
  idle: "Idle bar",
};
const FORCES = { strut: "Compression", tie: "Tension" }; // what is drawn parallel to a bar

const roleOf = (line) => line?.parentNode?.getAttribute("class");
const endsOf = (line) => ["x1", "y1", "x2", "y2"].map((name) => line[name].baseVal.value);

function distanceFrom({ x, y }, line) {
  const [x1, y1, x2, y2] = endsOf(line);
  const [run, rise] = [x2 - x1, y2 - y1];
  const along = clamp(((x - x1) * run + (y - y1) * rise) / (run ** 2 + rise ** 2 || 1), 0, 1);
  return Math.hypot(x1 + along * run - x, y1 + along * rise - y);
}

function coincide(line, other) {
  const [a, b, c, d] = endsOf(line);
  const ends = endsOf(other);
  const matches = (order) => order.every((value, index) => Math.abs(value - ends[index]) < SAME_PLACE);
  return matches([a, b, c, d]) || matches([c, d, a, b]);
}

/** "bars.A-B.force" as "Bar A-B, force". The number of a station or a reaction is plain from its place. */
function nameOfResult(path) {
  const [list, item, ...rest] = path.split(".");
  let words = [list, item, ...rest].filter(Boolean).join(", ");
  if (rest.length && list === "bars") words = `bar ${item}, ${rest.join(" ")}`;
  else if (rest.length && list === "stations") words = rest.join(" ");
  else if (rest.length && /^\d+$/.test(item)) words = `${list.replace(/s$/, "")}, ${rest.join(" ")}`;
  return words[0].toUpperCase() + words.slice(1).replaceAll("_", " ");
}

/** Of the lines that lie on one, the last drawn: a bar is drawn light, and heavy once it is known for a strut. */
const topmost = (line, lines) => lines.findLast((other) => !other.dataset.measures && coincide(line, other));

/** What a line is and its value, or nothing if it is covered by one that says more. */
function describe(line, lines) {
  const { measures, value, length, parallelTo } = line.dataset;
  if (measures) return `${nameOfResult(measures)}: ${value}`;
  if (topmost(line, lines) !== line) return "";
  const partner = parallelTo && topmost(byId(parallelTo), lines);
  const name = FORCES[roleOf(partner)] ?? NAMES[roleOf(line)] ?? "Line";
  return length ? `${name}: ${length}` : name;
}

/** Pointing at a line lights it up with its partners, and shows their values. */
export class Pointing {
  #view;
  #glow;
  #plate = null;
  #line = null;

  constructor(view, overlay) {
    this.#view = view;
    this.#glow = overlay.appendChild(shape("g"));
    const stage = byId("stage");
    let pressed = null;
    stage.addEventListener("pointermove", (event) => {
      if (!event.buttons) this.#pointAt(event);
    });
    stage.addEventListener("pointerdown", (event) => (pressed = event));
    stage.addEventListener("pointerup", (event) => {
      const moved = pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY);
      if (pressed && moved < REACH.mouse) this.#pointAt(event);
      pressed = null;
    });
    stage.addEventListener("pointerleave", (event) => {
      if (event.pointerType !== "touch") this.clear();
    });
    view.addEventListener("change", () => (byId("reading").hidden = true));
  }

  load(plate) {
    this.#plate = plate;
    this.clear();
  }

  clear() {
    this.#line = null;
    this.#glow.replaceChildren();
    byId("reading").hidden = true;
  }

  /** Point at the next line or the one before. The first is the first that the step shown has drawn. */
  cycle(direction) {
    const lines = this.#lines();
    if (!lines.length) return;
    const newest = lines.at(-1).closest(".step");
    const index = this.#line
      ? lines.indexOf(this.#line) + direction
      : lines.findIndex((line) => newest.contains(line)) + Math.min(direction, 0);
    const line = lines.at(index % lines.length);
    const [x1, y1, x2, y2] = endsOf(line);
    const middle = { x: (x1 + x2) / 2, y: (y1 + y2) / 2 };
    this.#view.reveal(middle);
    this.#light(line, middle);
    say(byId("reading").textContent.replaceAll("\n", ". "));
  }

  #lines() {
    return [...(this.#plate?.querySelectorAll(".step:not(.ahead) line") ?? [])];
  }

  #pointAt(event) {
    const place = this.#view.onPaper(event);
    let [nearest, least] = [null, (REACH[event.pointerType] ?? REACH.mouse) * this.#view.grain];
    for (const line of this.#lines()) {
      // Of lines that lie along one another, the later is on top.
      const distance = distanceFrom(place, line);
      if (distance < least + SAME_PLACE) [nearest, least] = [line, Math.min(distance, least)];
    }
    if (nearest) this.#light(nearest, place);
    else this.clear();
  }

  #light(line, place) {
    if (line !== this.#line) {
      this.#line = line;
      const lit = this.#withPartners(line);
      this.#glow.replaceChildren(
        ...lit.map((one) => {
          const [x1, y1, x2, y2] = endsOf(one);
          return shape("line", { class: "glow", x1, y1, x2, y2 });
        }),
      );
      const drawn = this.#lines().filter((one) => lit.includes(one));
      const words = new Set(lit.map((one) => describe(one, drawn)).filter(Boolean));
      byId("reading").textContent = [...words].slice(0, 4).join("\n");
    }
    this.#placeReading(place);
  }

  /** A line, those that it covers, and those drawn parallel to any of them or to the same line. */
  #withPartners(line) {
    const lines = this.#lines();
    const here = [line, ...lines.filter((other) => other !== line && coincide(line, other))];
    const ids = new Set(here.flatMap((one) => [one.id, one.dataset.parallelTo]).filter(Boolean));
    const partners = lines.filter((other) => ids.has(other.id) || ids.has(other.dataset.parallelTo));
    const covering = lines.filter((other) => partners.some((one) => coincide(one, other)));
    return [...new Set([...here, ...partners, ...covering])];
  }

  #placeReading(place) {
    const [reading, stage] = [byId("reading"), byId("stage")];
    const { x, y } = this.#view.onStage(place);
    reading.hidden = false;
    const above = y - reading.offsetHeight - 22;
    reading.style.left = `${clamp(x + 14, 4, stage.clientWidth - reading.offsetWidth - 4)}px`;
    reading.style.top = `${above > 0 ? above : y + 26}px`;
  }
}
