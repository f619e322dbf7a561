import { byId, say, shape } from "../../render/viewer/script/elements.js";
import { Viewer } from "../../render/viewer/script/viewer.js";
import { download, plateOf } from "./downloads.js";
import { Handles } from "./handles.js";
import { Link } from "./link.js";
import { patch } from "./patch.js";

const TYPING_REST = 250; // milliseconds
const WORDS_LAG = 150;
const SKETCH = "#sketch > g";

const editor = byId("text");
const viewer = new Viewer();
const link = new Link((message, request) => hearing[message.type](message, request));
const handles = new Handles(viewer, (request) => link.ask(request));
const outlinesKept = viewer.overlay.appendChild(shape("defs")); // the type of a drag's sketches

let file = { text: null, stem: "" };
let drawn = ""; // the text of the plate that is shown
let settled = null; // the text as it was before the drag or the typing that is under way
let latest; // the last sketch of the drag that is under way
let wordsDue = null;
let typing;
const earlier = [];

const hearing = {
  file(news) {
    if (news.error) {
      tell(news.error);
      return;
    }
    // After a lost connection the file comes again, and must not undo what has been done here.
    const unchanged = news.stamp === file.stamp;
    if (file.text === null) editor.value = news.text;
    file = news;
    rewrite(unchanged ? editor.value : file.text);
  },

  plate(answer, request) {
    drawn = answer.text;
    if (request.type === "drag") showSketch(answer);
    else showPlate(answer);
    if (request.type === "drop" || request.type === "cancel") {
      editor.value = drawn;
      settle();
      say(answer.moved);
    }
    handles.load(answer.handles);
    tell(answer.warning);
  },

  refusal({ error }, request) {
    // A drag starts from the text, so there is nothing to drag while the text is at fault.
    if (request.type === "edit") handles.load([]);
    tell(request.type === "edit" ? error.replace(/^is /, "The text is ") : error, request.type === "edit");
  },

  closed() {
    handles.load([]);
    tell("The page has lost graphstat serve. Start it again, and the page will go on from here.");
  },
};

function showPlate({ svg, words, title }) {
  clearTimeout(wordsDue);
  wordsDue = null;
  byId("sheet").innerHTML = svg;
  outlinesKept.replaceChildren();
  patch(byId("words"), words);
  byId("moved").textContent = "";
  byId("title").textContent = title;
  document.title = title;
  viewer.load();
}

/** The plate comes first: the words beside it are slow to set, and follow a few times a second. */
function showSketch(answer) {
  const { svg, outlines, moved } = answer;
  outlinesKept.insertAdjacentHTML("beforeend", outlines);
  const sketch = byId("sheet").querySelector(SKETCH);
  if (sketch?.querySelectorAll(".step").length === answer.steps) {
    patch(sketch, svg, SKETCH);
    viewer.steps.load([sketch]);
  } else {
    byId("sheet").innerHTML = svg;
    patch(byId("words"), answer.words);
    viewer.load();
  }
  byId("moved").textContent = moved;
  latest = answer;
  wordsDue ??= setTimeout(() => {
    wordsDue = null;
    editor.value = latest.text;
    patch(byId("words"), latest.words);
    viewer.steps.load([...byId("sheet").children]);
  }, WORDS_LAG);
}

function tell(message, textAtFault = false) {
  if (byId("message").textContent !== message) byId("message").textContent = message;
  editor.ariaInvalid = textAtFault;
}

/** Make the text as it stands a state that Undo can leave. */
function settle() {
  if (settled !== null && settled !== editor.value) earlier.push(settled);
  settled = editor.value;
  byId("undo").disabled = !earlier.length;
  byId("revert").disabled = editor.value === file.text;
}

function redraw() {
  clearTimeout(typing);
  settle();
  link.ask({ type: "edit", text: editor.value });
}

function rewrite(text) {
  settle();
  editor.value = text;
  redraw();
}

function undo() {
  settle();
  if (!earlier.length) return;
  settled = null;
  editor.value = earlier.pop();
  redraw();
}

editor.addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(redraw, TYPING_REST);
});
editor.addEventListener("blur", () => editor.value !== settled && redraw());
byId("undo").addEventListener("click", undo);
byId("revert").addEventListener("click", () => rewrite(file.text));
document.addEventListener("keydown", (event) => {
  if (event.key === "z" && (event.ctrlKey || event.metaKey) && event.target !== editor) {
    event.preventDefault();
    undo();
  }
});

byId("save-problem").addEventListener("click", () => {
  download(`${file.stem}-edited.${editor.value.trimStart().startsWith("{") ? "json" : "toml"}`, editor.value);
});
for (const button of document.querySelectorAll("[data-format]")) {
  const { format } = button.dataset;
  button.addEventListener("click", () => {
    plateOf(drawn, format).then(
      (plate) => download(`${file.stem}.${format}`, plate),
      (error) => tell(error.message),
    );
  });
}

viewer.load();
