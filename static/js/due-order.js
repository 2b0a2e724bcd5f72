// Shows a typed due order as stations to drag. The text stays the record, and is all that is sent.

const keyOf = (name) => name.replace(/\s/g, "").toLowerCase();
const copyOf = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);

const stations = JSON.parse(document.getElementById("station-names").textContent);
const byCode = new Map(stations.map((station) => [keyOf(station.code), station]));
const byName = new Map(stations.map((station) => [keyOf(station.name), station]));
const asWritten = new Set(stations.flatMap(({ code, name }) => [code.toLowerCase(), name.toLowerCase()]));
const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, Home: -Infinity, End: Infinity };

// Splits the text as the server does, in typed_orders.py.
function namesIn(text) {
  return text.split(/[,\t\r\n]/).flatMap((piece) => {
    const words = piece.split(/\s+/).filter(Boolean);
    const whole = words.join(" ");
    const isList = 2 * words.filter((word) => byCode.has(keyOf(word))).length > words.length;
    return !whole || (isList && !asWritten.has(whole.toLowerCase())) ? words : [whole];
  });
}

function placesFor(text) {
  const seen = new Set();
  return namesIn(text).map((typed) => {
    const station = byCode.get(keyOf(typed)) ?? byName.get(keyOf(typed));
    const fault = !station ? "No such station" : seen.has(station) ? "Listed twice" : "";
    seen.add(station);
    const place = copyOf("due-place");
    place.dataset.typed = typed;
    place.classList.toggle("faulty", Boolean(fault));
    place.querySelector("b").textContent = station?.code ?? typed;
    place.querySelector("small").textContent = fault || station.note;
    return place;
  });
}

function enhance(field) {
  const editor = copyOf("due-order");
  const list = editor.querySelector("ol");
  const indexOf = (place) => [...list.children].indexOf(place);
  let dragged = null;

  function draw() {
    list.replaceChildren(...placesFor(field.value));
    list.querySelector("button")?.setAttribute("tabindex", "0");
    editor.hidden = !list.children.length;
  }

  // The others move around it, since taking it out of the page would drop the focus or the touch.
  function move(place, to) {
    const places = [...list.children];
    const from = indexOf(place);
    if (to === from) return;
    if (to < from) place.after(...places.slice(to, from));
    else place.before(...places.slice(from + 1, to + 1));
    field.value = [...list.children].map((one) => one.dataset.typed).join(", ");
    editor.querySelector(".announcement").textContent =
      `${place.dataset.typed} is now in place ${to + 1} of ${places.length}.`;
  }

  function drop() {
    dragged?.classList.remove("dragged");
    dragged = null;
  }

  list.addEventListener("pointerdown", (event) => {
    // A finger drags by the grip alone, so that the rest of the list still scrolls the page.
    if (event.button || (event.pointerType !== "mouse" && !event.target.closest(".grip"))) return;
    dragged = event.target.closest("li");
    dragged?.classList.add("dragged");
    dragged?.firstElementChild.setPointerCapture(event.pointerId);
  });
  list.addEventListener("pointermove", (event) => {
    const over = dragged && document.elementFromPoint(event.clientX, event.clientY)?.closest("li");
    if (over?.parentElement === list) move(dragged, indexOf(over));
  });
  list.addEventListener("pointerup", drop);
  list.addEventListener("pointercancel", drop);

  list.addEventListener("keydown", (event) => {
    if (!(event.key in STEPS) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const place = event.target.closest("li");
    const to = Math.max(0, Math.min(list.children.length - 1, indexOf(place) + STEPS[event.key]));
    if (event.shiftKey) move(place, to);
    else list.children[to].firstElementChild.focus();
  });
  list.addEventListener("focusin", (event) => {
    for (const one of list.querySelectorAll("button")) one.tabIndex = one === event.target ? 0 : -1;
  });

  list.setAttribute("aria-label", `Stations in the ${field.dataset.dueOrder}`);
  field.addEventListener("input", draw);
  field.closest(".form-row").append(editor);
  draw();
}

document.querySelectorAll("textarea[data-due-order]").forEach(enhance);
