import { byId, shape } from "./elements.js";
import { Pointing } from "./pointing.js";
import { Steps } from "./steps.js";
import { View } from "./view.js";

const ZOOM = 1.5;
const PAN = 60; // pixels

export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** The viewer: a plate on the stage, an overlay in the same millimetres, and the keys. */
export class Viewer {
  view = new View(byId("stage"));
  overlay = byId("stage").appendChild(shape("svg", { id: "overlay", role: "none" }));
  steps = new Steps();
  pointing = new Pointing(this.view, this.overlay);

  #keys = {
    ArrowLeft: () => this.steps.go(this.steps.number - 1),
    ArrowRight: () => this.steps.go(this.steps.number + 1),
    // A presenter's clicker sends these two.
    PageUp: () => this.steps.go(this.steps.number - 1),
    PageDown: () => this.steps.go(this.steps.number + 1),
    Home: () => this.steps.go(1),
    End: () => this.steps.go(Infinity),
    " ": () => this.steps.toggle(),
    "+": () => this.view.zoomBy(ZOOM),
    "=": () => this.view.zoomBy(ZOOM),
    "-": () => this.view.zoomBy(1 / ZOOM),
    0: () => this.view.fit(),
    "]": () => this.pointing.cycle(1),
    "[": () => this.pointing.cycle(-1),
    Escape: () => this.pointing.clear(),
    f: fillScreen,
    F: fillScreen,
    "?": () => byId("keys").showModal(),
  };

  constructor() {
    for (const [id, key] of Object.entries({ "zoom-in": "+", "zoom-out": "-", fit: "0", help: "?" })) {
      byId(id).addEventListener("click", this.#keys[key]);
    }
    this.steps.addEventListener("change", () => this.pointing.clear());
    document.addEventListener("keydown", (event) => this.#press(event));
  }

  /** Take up the plate that is on the sheet, keeping the step and the zoom. */
  load() {
    const plate = byId("sheet").querySelector("svg");
    const { width, height } = plate.viewBox.baseVal;
    // The paper would follow the view, and the title would hang over every line as a tooltip.
    const paper = plate.querySelector(":scope > rect");
    paper.setAttribute("width", width);
    paper.setAttribute("height", height);
    const title = plate.querySelector("title");
    plate.role = "img";
    plate.ariaLabel = `${title?.textContent ?? "A plate"}. Its steps and results follow as text.`;
    title?.remove();
    this.view.show({ width, height }, [plate, this.overlay]);
    this.steps.load(plate);
    this.pointing.load(plate);
  }

  #press(event) {
    const { key, target } = event;
    // On many keyboards the brackets need AltGr, which is reported as Ctrl and Alt, or as Alt.
    const chord = event.metaKey || ((event.ctrlKey || event.altKey) && !"[]".includes(key));
    if (chord || event.defaultPrevented || target.closest("textarea, dialog, pre")) return;
    if (key === " " && target.closest("button, summary")) return;
    if (key in ARROWS && event.shiftKey) this.view.panBy(...ARROWS[key].map((part) => part * PAN));
    else if (Object.hasOwn(this.#keys, key)) this.#keys[key]();
    else return;
    event.preventDefault();
  }
}

function fillScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled) document.querySelector("main").requestFullscreen();
}
