// Brings an element's contents up to date by touching only what differs, so that an update never
// takes the focus, half-typed text, a selection or an open <details>. What is marked data-keep
// belongs to the page's scripts, and is left as it is.
function patchContents(element, html) {
  const wanted = document.createElement("template");
  wanted.innerHTML = html;
  patchChildren(element, wanted.content);
  element.dispatchEvent(new Event("live:patched", { bubbles: true }));

  function patchChildren(parent, model) {
    const ids = new Set([...model.children].map((child) => child.id));
    for (const child of [...parent.children]) if (child.id && !ids.has(child.id)) child.remove();
    const byId = new Map([...parent.children].map((child) => [child.id, child]));
    let next = parent.firstChild;
    for (const node of [...model.childNodes]) {
      const twin = node.id ? byId.get(node.id) : next?.id ? null : next;
      if (twin?.nodeName !== node.nodeName) {
        parent.insertBefore(node, next);
        continue;
      }
      if (twin === next) next = next.nextSibling;
      else move(parent, twin, next);
      if (!twin.isEqualNode(node)) patchNode(twin, node);
    }
    while (next) {
      const spare = next;
      next = next.nextSibling;
      spare.remove();
    }
  }

  function move(parent, node, before) {
    const focused = document.activeElement;
    parent.insertBefore(node, before);
    if (node.contains(focused)) focused.focus({ preventScroll: true });
  }

  function patchNode(node, model) {
    if (node.nodeType !== Node.ELEMENT_NODE) {
      node.nodeValue = model.nodeValue;
      return;
    }
    if (node.hasAttribute("data-keep") && model.hasAttribute("data-keep")) return;
    for (const name of node.getAttributeNames()) {
      if (name !== "open" && !model.hasAttribute(name)) node.removeAttribute(name);
    }
    for (const { name, value } of model.attributes) node.setAttribute(name, value);
    patchChildren(node, model);
  }
}
