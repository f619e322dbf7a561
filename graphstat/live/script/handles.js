import { byId, shape } from "../../render/viewer/script/elements.js";
import { ARROWS } from "../../render/viewer/script/viewer.js";

const SIZE = { ring: 6.5, reach: matchMedia("(pointer: coarse)").matches ? 20 : 12 }; // pixels
const NUDGE = 8; // pixels to a press of an arrow key
const REST = 600; // milliseconds without a key, after which a handle is let go

/** The points that can be dragged, by pointer or by keys. It tells the engine how far each has gone. */
export class Handles {
  #view;
  #ask;
  #group;
  #handles = new Map();
  #drag = null;

  constructor(viewer, ask) {
    this.#view = viewer.view;
    this.#ask = ask;
    this.#group = viewer.overlay.appendChild(shape("g", { id: "handles" }));
    this.#view.addEventListener("change", () => this.#draw());
    this.#group.addEventListener("pointerdown", (event) => this.#press(event));
    // An ordinary move is held back until the next frame, by when the engine could have been at work.
    const move = "onpointerrawupdate" in window ? "pointerrawupdate" : "pointermove";
    this.#group.addEventListener(move, (event) => this.#move(event));
    this.#group.addEventListener("lostpointercapture", () => this.#end("drop"));
    this.#group.addEventListener("dblclick", (event) => event.stopPropagation());
    // The page would otherwise scroll: browsers ignore touch-action on the parts of a drawing.
    this.#group.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    this.#group.addEventListener("keydown", (event) => this.#key(event));
  }

  /** Show these handles. Each keeps its element, and so the focus and the pointer. */
  load(handles) {
    const old = this.#handles;
    this.#handles = new Map(
      handles.map((handle) => [handle.key, { ...handle, element: old.get(handle.key)?.element ?? this.#add(handle) }]),
    );
    // The one in hand stays, even if the plate has lost it: only its element hears that it is let go.
    const inHand = old.get(this.#drag?.key);
    if (inHand && !this.#handles.has(inHand.key)) this.#handles.set(inHand.key, inHand);
    for (const [key, { element }] of old) if (!this.#handles.has(key)) element.remove();
    this.#draw();
  }

  #add({ key, name, level }) {
    const element = shape("g", {
      class: level ? "handle level" : "handle",
      "data-key": key,
      tabindex: 0,
      role: "application",
      "aria-roledescription": "handle",
      "aria-label": `${name}. The arrow keys move it.`,
    });
    element.append(
      Object.assign(shape("title"), { textContent: name }),
      shape("circle", { class: "reach", r: SIZE.reach }),
      shape("circle", { class: "ring", r: SIZE.ring }),
    );
    return this.#group.appendChild(element);
  }

  #draw() {
    for (const { element, x, y } of this.#handles.values()) {
      element.setAttribute("transform", `translate(${x} ${y}) scale(${this.#view.grain})`);
    }
  }

  #press(event) {
    if (event.button || this.#drag?.from) return;
    event.stopPropagation();
    event.preventDefault();
    this.#end("drop");
    // Where reaches overlap, the nearest handle is meant; of two at one place, the one on top.
    const from = this.#view.onPaper(event);
    const away = ({ x, y }) => Math.hypot(x - from.x, y - from.y);
    const { key, element } = [...this.#handles.values()].reduce((best, one) => (away(one) <= away(best) ? one : best));
    this.#drag = { key, from, pointer: event.pointerId };
    element.setPointerCapture(event.pointerId);
    element.focus({ preventScroll: true });
  }

  #move(event) {
    if (event.pointerId !== this.#drag?.pointer) return;
    const { x, y } = this.#view.onPaper(event);
    const [right, down] = [x - this.#drag.from.x, y - this.#drag.from.y];
    if (this.#drag.moved || Math.hypot(right, down) > 2 * this.#view.grain) this.#moveBy(right, down);
  }

  #key(event) {
    if (event.key === "Escape" && this.#drag) this.#end("cancel");
    else if (event.key in ARROWS && !event.altKey && !event.metaKey && !this.#drag?.from) this.#nudge(event);
    else return;
    event.preventDefault();
  }

  #nudge({ key, shiftKey, target }) {
    if (this.#drag?.key !== target.dataset.key) this.#end("drop");
    this.#drag ??= { key: target.dataset.key };
    const [right, down] = ARROWS[key].map((part) => part * NUDGE * (shiftKey ? 5 : 1) * this.#view.grain);
    const [wasRight, wasDown] = this.#drag.moved ?? [0, 0];
    this.#moveBy(wasRight + right, wasDown + down);
    clearTimeout(this.#drag.timer);
    this.#drag.timer = setTimeout(() => this.#end("drop"), REST);
  }

  #moveBy(right, down) {
    this.#drag.moved = [right, down];
    byId("stage").classList.add("dragging");
    this.#ask({ type: "drag", key: this.#drag.key, right, down, grain: this.#view.grain });
  }

  #end(type) {
    const drag = this.#drag;
    this.#drag = null;
    clearTimeout(drag?.timer);
    byId("stage").classList.remove("dragging");
    if (drag?.moved) this.#ask({ type });
  }
}
