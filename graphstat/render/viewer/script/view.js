import { clamp } from "./elements.js";

const MOST_ZOOM = 40;
const MARGIN = 1.02;

/** Zoom and pan. Places on the paper are in millimetres from its upper left corner. */
export class View extends EventTarget {
  #stage;
  #drawings = [];
  #paper = { width: 1, height: 1 };
  #centre = { x: 0, y: 0 };
  #zoom = 1;
  #fingers = new Map();
  #room;

  constructor(stage) {
    super();
    this.#stage = stage;
    this.#room = stage.getBoundingClientRect();
    new ResizeObserver(() => {
      this.#room = stage.getBoundingClientRect();
      this.#apply();
    }).observe(stage);
    stage.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    stage.addEventListener("dblclick", (event) => (this.#zoom > 4 ? this.fit() : this.zoomBy(2.5, event)));
    stage.addEventListener("pointerdown", (event) => this.#press(event));
    stage.addEventListener("pointermove", (event) => this.#move(event));
    for (const type of ["pointerup", "pointercancel"]) {
      stage.addEventListener(type, (event) => this.#fingers.delete(event.pointerId));
    }
  }

  /** Look at a sheet of paper, through drawings that lie one on another. The zoom is kept. */
  show(paper, drawings) {
    this.#paper = paper;
    this.#drawings = drawings;
    this.#apply();
  }

  /** Millimetres of paper to a pixel of the screen. */
  get grain() {
    const { width, height } = this.#room;
    return (MARGIN * Math.max(this.#paper.width / (width || 1), this.#paper.height / (height || 1))) / this.#zoom;
  }

  /** The place on the paper beneath a pointer. */
  onPaper({ clientX, clientY }) {
    const { left, top, width, height } = this.#stage.getBoundingClientRect();
    return {
      x: this.#centre.x + (clientX - left - width / 2) * this.grain,
      y: this.#centre.y + (clientY - top - height / 2) * this.grain,
    };
  }

  /** A place on the paper, in pixels from the corner of the stage. */
  onStage({ x, y }) {
    return {
      x: this.#room.width / 2 + (x - this.#centre.x) / this.grain,
      y: this.#room.height / 2 + (y - this.#centre.y) / this.grain,
    };
  }

  fit() {
    this.#zoom = 1;
    this.#apply();
  }

  /** Zoom about a pointer, or about the middle of the stage. */
  zoomBy(factor, pointer) {
    const still = pointer ? this.onPaper(pointer) : this.#centre;
    const zoom = clamp(this.#zoom * factor, 1, MOST_ZOOM);
    const ratio = this.#zoom / zoom;
    this.#centre = {
      x: still.x + (this.#centre.x - still.x) * ratio,
      y: still.y + (this.#centre.y - still.y) * ratio,
    };
    this.#zoom = zoom;
    this.#apply();
  }

  /** Move the eye by so many pixels. */
  panBy(right, down) {
    this.#centre = { x: this.#centre.x + right * this.grain, y: this.#centre.y + down * this.grain };
    this.#apply();
  }

  /** Pan to a place, if it is out of sight. */
  reveal(place) {
    const { x, y } = this.onStage(place);
    const { width, height } = this.#room;
    if (x < 0 || y < 0 || x > width || y > height) this.panBy(x - width / 2, y - height / 2);
  }

  #apply() {
    const width = this.#room.width * this.grain;
    const height = this.#room.height * this.grain;
    const within = (centre, seen, whole) => {
      const slack = Math.max(whole * MARGIN - seen, 0) / 2;
      return clamp(centre, whole / 2 - slack, whole / 2 + slack);
    };
    const x = within(this.#centre.x, width, this.#paper.width);
    const y = within(this.#centre.y, height, this.#paper.height);
    this.#centre = { x, y };
    const box = [x - width / 2, y - height / 2, width, height].join(" ");
    for (const drawing of this.#drawings) drawing.setAttribute("viewBox", box);
    this.#stage.style.setProperty("--grain", this.grain.toPrecision(2));
    this.#stage.classList.toggle("zoomed", this.#zoom > 1);
    this.dispatchEvent(new Event("change"));
  }

  #wheel(event) {
    // Where the page scrolls, the wheel is the page's until the plate has been zoomed.
    const scrolls = document.documentElement.scrollHeight > innerHeight + 1;
    if (scrolls && this.#zoom === 1 && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    this.zoomBy(Math.exp(-clamp(pixels * (event.ctrlKey ? 0.01 : 0.002), -0.4, 0.4)), event);
  }

  #press(event) {
    if (event.button) return;
    this.#fingers.set(event.pointerId, event);
    this.#stage.setPointerCapture(event.pointerId);
  }

  #move(event) {
    const before = this.#fingers.get(event.pointerId);
    if (!before) return;
    this.#fingers.set(event.pointerId, event);
    const share = this.#fingers.size;
    this.panBy((before.clientX - event.clientX) / share, (before.clientY - event.clientY) / share);
    const other = [...this.#fingers.values()].find((finger) => finger !== event);
    if (!other) return;
    const apart = (finger) => Math.hypot(finger.clientX - other.clientX, finger.clientY - other.clientY) || 1;
    this.zoomBy(apart(event) / apart(before), {
      clientX: (event.clientX + other.clientX) / 2,
      clientY: (event.clientY + other.clientY) / 2,
    });
  }
}
