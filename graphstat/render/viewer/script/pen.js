/** Milliseconds in which the lines of a step are drawn. */
export const DRAWING_TIME = 1400;

const MOST_STROKES = 400;

/** Draw in the ink of a step, in the order in which it was laid down. Returns the animations. */
export function drawIn(step) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return [];
  const strokes = [...step.querySelectorAll(":scope > g[stroke] > *")];
  if (strokes.length > MOST_STROKES) return [fadeIn(step, 0, DRAWING_TIME / 2)];
  const duration = DRAWING_TIME * Math.max(0.8 / strokes.length, 0.25);
  const wait = (0.8 * DRAWING_TIME - duration) / Math.max(strokes.length - 1, 1);
  const letters = [...step.querySelectorAll(":scope > :not(g[stroke])")];
  return [
    ...strokes.map((stroke, index) => trace(stroke, index * wait, duration)),
    ...strokes.flatMap((stroke, index) => light(stroke.dataset.parallelTo, index * wait, duration)),
    ...letters.map((letter) => fadeIn(letter, 0.6 * DRAWING_TIME, 0.4 * DRAWING_TIME)),
  ];
}

/** The line that a stroke follows stands out while the stroke is drawn. */
function light(id, delay, duration) {
  const line = id && document.getElementById(id);
  return line ? [line.animate({ stroke: ["var(--new)", "var(--new)"], strokeWidth: [0.6, 0.6] }, { delay, duration })] : [];
}

function fadeIn(element, delay, duration) {
  return element.animate({ opacity: [0, 1] }, { delay, duration, fill: "backwards" });
}

/** Run the pen along a stroke. One that has dashes of its own, a fill or many parts fades in instead. */
function trace(stroke, delay, duration) {
  const parts = stroke.getAttribute("d")?.split("M").length - 1 || 1;
  if (stroke.parentNode.hasAttribute("stroke-dasharray") || stroke.hasAttribute("fill") || parts > 60) {
    return fadeIn(stroke, delay, duration);
  }
  const length = stroke.getTotalLength();
  const dashes = `${length} ${length + 1}`;
  return stroke.animate(
    { strokeDasharray: [dashes, dashes], strokeDashoffset: [length + 0.5, 0] },
    { delay, duration, easing: "ease-in-out", fill: "backwards" },
  );
}
