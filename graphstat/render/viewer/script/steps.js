import { byId, clamp } from "./elements.js";
import { DRAWING_TIME, drawIn } from "./pen.js";

const PLAY = "M8 5v14l11-7z";
const PAUSE = "M7 5h3v14H7zM14 5h3v14h-3z";
const READING_TIME = 30; // milliseconds to a character of the caption

/** The step that the page's address names, or else the last. */
const linkedStep = () => Number(/^#step[=-](\d+)$/.exec(location.hash)?.[1] ?? Infinity);

/** Stepping, playing and scrubbing, with the caption, the list of steps and the address kept in time. */
export class Steps extends EventTarget {
  #groups = [];
  // Infinity stands for the finished plate, however many steps the next one has.
  #wanted = linkedStep();
  #animations = [];
  #timer = null;

  constructor() {
    super();
    byId("first").addEventListener("click", () => this.go(1));
    byId("back").addEventListener("click", () => this.go(this.number - 1));
    byId("play").addEventListener("click", () => this.toggle());
    byId("next").addEventListener("click", () => this.go(this.number + 1));
    byId("last").addEventListener("click", () => this.go(Infinity));
    byId("scrub").addEventListener("input", (event) => this.go(event.target.valueAsNumber, false));
    byId("steps").addEventListener("click", (event) => {
      if (event.target.closest("a")) byId("stage").scrollIntoView({ block: "nearest" });
    });
    addEventListener("hashchange", () => this.go(linkedStep()));
  }

  get number() {
    return clamp(this.#wanted, 1, this.#groups.length);
  }

  /** Take up the steps of a plate's sheets, staying at the same one. Each step has a group on every sheet. */
  load(sheets) {
    const groups = sheets.map((sheet) => sheet.querySelectorAll("g.step"));
    this.#groups = [...groups[0]].map((_, index) => groups.map((own) => own[index]));
    this.#show();
  }

  /** The sheet on which the step shown draws most. The finished plate is shown by its first. */
  get sheet() {
    const inks = this.#groups[this.number - 1].map((group) => group.querySelectorAll("line, path").length);
    return this.number === 1 || this.#wanted === Infinity ? 0 : inks.indexOf(Math.max(...inks));
  }

  go(number, drawn = true) {
    this.#pause();
    this.#turnTo(number, drawn && clamp(number, 1, this.#groups.length) > this.number);
  }

  toggle() {
    if (this.#timer === null) this.#play(this.number < this.#groups.length ? this.number + 1 : 1);
    else this.#pause();
  }

  #play(number) {
    this.#turnTo(number, true);
    if (number >= this.#groups.length) {
      this.#pause();
      return;
    }
    const time = DRAWING_TIME + READING_TIME * byId("caption").textContent.length;
    this.#timer = setTimeout(() => this.#play(number + 1), time);
    labelPlayButton("Pause", PAUSE);
  }

  #pause() {
    clearTimeout(this.#timer);
    this.#timer = null;
    labelPlayButton("Play", PLAY);
  }

  #turnTo(number, drawn) {
    for (const animation of this.#animations) animation.cancel();
    this.#wanted = number < this.#groups.length ? number : Infinity;
    this.#show();
    history.replaceState(null, "", `#step=${this.number}`);
    keepInSight(byId("steps").children[this.number - 1]);
    this.dispatchEvent(new Event("change"));
    this.#animations = drawn ? drawIn(this.#groups[this.number - 1][this.sheet]) : [];
  }

  #show() {
    const { number } = this;
    const count = this.#groups.length;
    this.#groups.forEach((groups, index) => {
      for (const group of groups) {
        group.classList.toggle("ahead", index >= number);
        group.classList.toggle("fresh", index + 1 === number && number > 1 && number < count);
      }
      byId("steps").children[index].firstChild.ariaCurrent = index + 1 === number ? "step" : null;
    });
    write(byId("count"), `Step ${number} of ${count}`);
    write(byId("caption"), byId("steps").children[number - 1].querySelector("span").innerHTML);
    byId("scrub").max = count;
    byId("scrub").value = number;
    byId("scrub").ariaValueText = `Step ${number} of ${count}`;
    // A button that was truly disabled would drop the keyboard's focus.
    for (const id of ["first", "back"]) byId(id).ariaDisabled = number === 1;
    for (const id of ["next", "last"]) byId(id).ariaDisabled = number === count;
  }
}

/** Words that have not changed are left alone, or a screen reader would say them again. */
function write(element, markup) {
  if (element.innerHTML !== markup) element.innerHTML = markup;
}

function labelPlayButton(name, outline) {
  Object.assign(byId("play"), { ariaLabel: name, title: `${name} (Space)` });
  byId("play").querySelector("path").setAttribute("d", outline);
}

/** Scroll the list, but never the page, which would carry the plate away. */
function keepInSight(item) {
  const list = item.closest("aside");
  if (list.scrollHeight > list.clientHeight + 1) item.scrollIntoView({ block: "nearest" });
}
