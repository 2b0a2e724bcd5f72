// Starting a call: its recommendation, and the location that follows it.
(() => {
  const call = document.getElementById("new-call");
  const recommendation = document.getElementById("recommendation");
  // `follow` has an action once its call has started. Its fields stand inside the call's form.
  const follow = document.getElementById("follow");
  const fields = document.getElementById("follow-fields");
  const { location: address, cross_streets: cross } = follow.elements;
  const hasItsCall = () => follow.hasAttribute("action");
  let startedFrom = null; // the field that a call was started from, until its answer comes
  let savesOnceStarted = false;
  let lastSavedTo;

  // What is recommended follows the staffing for as long as it is on screen.
  document.addEventListener("live:changed", () => {
    if (recommendation.querySelector("[name=shown]")) htmx.trigger(recommendation, "live:refresh");
  });

  // Enter after the box moves on to the call type.
  call.elements.box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || call.elements.call_type.value) return;
    event.preventDefault();
    call.elements.call_type.focus();
  });

  call.addEventListener("input", ({ target }) => {
    if (target.form === call && hasItsCall()) putAway();
  });

  // A dispatcher types on without waiting for the answer, so the cursor moves at once. Otherwise
  // the first keys would land in the call type, and 125 Main Street be saved as 25 Main Street.
  call.addEventListener("submit", (event) => {
    // With two under way, an address could go to the wrong one.
    if (startedFrom) return holdBack(event);
    startedFrom = document.activeElement;
    if (call.elements.location.value.trim()) return putAway();
    if (hasItsCall()) putAway();
    cross.value ||= call.elements.cross_streets.value;
    fields.hidden = false;
    address.focus();
  });

  call.addEventListener("act:answered", ({ detail }) => {
    if (detail.saved) started();
    else if (!address.value) {
      if (fields.contains(document.activeElement)) startedFrom.focus();
      putAway();
    }
    startedFrom = null;
    savesOnceStarted = false;
    htmx.trigger(recommendation, "live:refresh");
  });

  function started() {
    recommendation.replaceChildren();
    call.querySelector("details").open = false;
    if (fields.hidden && startedFrom.form === call) startedFrom.blur();
    const { number, details } = call.querySelector("#started [data-details]").dataset;
    follow.setAttribute("action", details);
    fields.querySelector("[data-for]").textContent = `call ${number}`;
    if (savesOnceStarted) follow.requestSubmit();
  }

  follow.addEventListener("submit", (event) => {
    lastSavedTo = follow.getAttribute("action");
    if (lastSavedTo) return;
    holdBack(event);
    if (startedFrom) savesOnceStarted = Boolean(address.value.trim());
    else call.elements.call_type.focus(); // it was not started, and the reason is on screen
  });

  follow.addEventListener("act:answered", ({ detail }) => {
    if (detail.saved && follow.getAttribute("action") === lastSavedTo) putAway();
  });

  function holdBack(submit) {
    submit.preventDefault();
    submit.stopPropagation();
  }

  function putAway() {
    fields.hidden = true;
    address.value = cross.value = "";
    fields.querySelector("[data-for]").textContent = "this call";
    follow.removeAttribute("action");
  }
})();
