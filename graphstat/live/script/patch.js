/**
 * Make the children of an element match some markup, or those of its `part`, touching only what differs.
 * Much of a plate is lettering that a drag leaves alone, and a browser is slow to set it again.
 */
export function patch(element, markup, part) {
  const template = document.createElement("template");
  template.innerHTML = markup;
  patchChildren(element, part ? template.content.querySelector(part) : template.content);
}

/** What makes two nodes versions of one another. A line of type is known by the outline that it names. */
const identity = (node) =>
  node.nodeType === Node.ELEMENT_NODE ? `${node.tagName} ${node.id} ${node.getAttribute("href")}` : node.nodeValue;

function patchChildren(element, model) {
  const spare = new Map();
  for (const child of element.childNodes) {
    const key = identity(child);
    if (!spare.has(key)) spare.set(key, []);
    spare.get(key).push(child);
  }
  const wanted = [...model.childNodes].map((child) => {
    const old = spare.get(identity(child))?.shift();
    if (old && !old.isEqualNode(child)) {
      patchAttributes(old, child);
      patchChildren(old, child);
    }
    return old ?? child;
  });
  for (const child of [...spare.values()].flat()) child.remove();
  let next = element.firstChild;
  for (const child of wanted) {
    if (child === next) next = next.nextSibling;
    else element.insertBefore(child, next);
  }
}

function patchAttributes(element, model) {
  for (const name of element.getAttributeNames()) if (!model.hasAttribute(name)) element.removeAttribute(name);
  for (const attribute of model.attributes) {
    if (element.getAttribute(attribute.name) !== attribute.value) element.setAttributeNode(attribute.cloneNode());
  }
}
