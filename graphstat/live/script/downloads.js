/** Hand the browser a file to save. */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The plate of a problem's text, as `graphstat draw` would write it. Throws what the engine says. */
export async function plateOf(text, format) {
  const answer = await fetch(`/plate.${format}`, { method: "POST", body: text });
  if (!answer.ok) throw new Error(await answer.text());
  return answer.blob();
}
