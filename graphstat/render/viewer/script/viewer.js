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

  #sheets = [];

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
    this.steps.addEventListener("change", () => this.#turnTo(this.steps.sheet));
    document.addEventListener("keydown", (event) => this.#press(event));
  }

  /** Take up the plate that is on the stage, keeping the step and the zoom. */
  load() {
    this.#sheets = [...byId("sheet").querySelectorAll(":scope > svg")];
    const { width, height } = this.#sheets[0].viewBox.baseVal;
    for (const sheet of this.#sheets) {
      // The paper would follow the view, and the title would hang over every line as a tooltip.
      const paper = sheet.querySelector(":scope > rect");
      paper.setAttribute("width", width);
      paper.setAttribute("height", height);
      const title = sheet.querySelector("title");
      sheet.role = "img";
      sheet.ariaLabel = `${title?.textContent ?? "A plate"}. Its steps and results follow as text.`;
      title?.remove();
    }
    byId("sheets").replaceChildren(...this.#sheets.map((_, index) => this.#button(index)));
    byId("sheets").hidden = this.#sheets.length < 2;
    this.view.show({ width, height }, [...this.#sheets, this.overlay]);
    this.steps.load(this.#sheets);
    this.#turnTo(this.steps.sheet);
  }

  #button(index) {
    const button = document.createElement("button");
    Object.assign(button, { type: "button", className: "icon", textContent: index + 1, title: `Sheet ${index + 1}` });
    button.ariaLabel = button.title;
    button.addEventListener("click", () => this.#turnTo(index));
    return button;
  }

  #turnTo(shown) {
    this.#sheets.forEach((sheet, index) => {
      sheet.classList.toggle("aside", index !== shown);
      byId("sheets").children[index].ariaPressed = index === shown;
    });
    byId("stage").classList.toggle("further", shown > 0);
    this.pointing.load(this.#sheets[shown]);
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
