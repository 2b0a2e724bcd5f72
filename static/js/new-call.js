// Starting a call: its recommendation, and the location that follows it. Each Enter moves the
// cursor at once, so the same keys do the same thing however late the server answers.
(() => {
  const call = document.getElementById("new-call");
  const { box, call_type: callType } = call.elements;
  const recommendation = document.getElementById("recommendation");
  const follow = document.getElementById("follow");
  const fields = document.getElementById("follow-fields"); // they stand inside the call's form
  const { location: address, cross_streets: cross } = follow.elements;
  let owner = null; // the call that those fields are for
  let isAddressSent = false;
  let failed = null; // the call that was not started, while the form holds what is left of it

  const refresh = () => htmx.trigger(recommendation, "live:refresh");

  function goTo(field) {
    field.focus();
    field.select();
  }

  // What is recommended follows the staffing for as long as it is on screen.
  document.addEventListener("live:changed", () => {
    if (recommendation.querySelector("[name=shown]")) refresh();
  });

  call.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (key === "Enter" && target === box) {
      // Even if a type is there: it may be left from a call that was refused.
      event.preventDefault();
      goTo(callType);
    } else if (key === "Escape" && target.form === follow) {
      if (owner.isRefused) abandon();
      putAway();
    } else if (key === "Escape" && (target === box || target === callType)) {
      if (box.value || callType.value) abandon();
    }
  });

  function abandon() {
    call.reset();
    failed = null;
    box.dispatchEvent(new Event("input", { bubbles: true }));
    if (owner?.isRefused) putAway();
  }

  call.addEventListener("input", ({ target }) => {
    if (target.form === follow) isAddressSent = false;
    else if (owner?.number && !address.value) putAway();
  });

  // Its typist may not have looked up, and gone on to the next call. Then it is quoted, and what is
  // left of it, such as its address, is not sent with that one.
  call.addEventListener("submit", () => {
    const earlier = failed;
    failed = null;
    if (!earlier) return;
    const isUnchanged = (field) => field.value === earlier.typed.get(field.name);
    if (isUnchanged(box) || (earlier.wasTheBox && isUnchanged(callType))) return;
    keepInSight([earlier.words, address.value].filter(Boolean).join(", "), earlier.html);
    for (const field of call.elements) {
      const isDetail = field.type === "text" && field !== box && field !== callType;
      if (isDetail && isUnchanged(field)) field.value = "";
    }
    putAway();
  });

  call.addEventListener("act:sent", ({ detail: send }) => {
    const hasLocation = call.elements.location.value.trim();
    // An address waits only for the call that was refused, and never passes to another.
    if (owner && !owner.isRefused && address.value && !isAddressSent) {
      keepInSight(address.value, document.getElementById("location-left").innerHTML);
    }
    if (hasLocation || !owner?.isRefused) putAway();
    if (hasLocation) return document.activeElement.blur();

    const started = (owner = {});
    started.url = send.done.then(({ saved, isCurrent }) => {
      const answer = saved ? call.querySelector("#started [data-details]").dataset : {};
      Object.assign(started, { number: answer.number, isRefused: isCurrent && !saved });
      label();
      return answer.details;
    });
    label();
    cross.value ||= call.elements.cross_streets.value;
    fields.hidden = false;
    goTo(address);
  });

  call.addEventListener("act:answered", ({ detail }) => {
    const { saved, isCurrent } = detail;
    if (isCurrent && saved) {
      recommendation.replaceChildren();
      call.querySelector("details").open = false;
    } else if (isCurrent) {
      failed = { ...detail, wasTheBox: call.querySelector("#started [data-field=box]") };
      // Only from nowhere: the dispatcher may be in the middle of something else by now.
      if (document.activeElement === document.body) callType.focus();
    }
    refresh();
  });

  follow.addEventListener("submit", (event) => {
    if (!owner.isRefused && (address.value.trim() || cross.value.trim())) return;
    event.preventDefault();
    event.stopPropagation();
    if (owner.isRefused) goTo(callType);
  });

  follow.addEventListener("act:sent", ({ detail: send }) => {
    send.url = owner.url;
    isAddressSent = true;
    document.activeElement.blur();
  });

  follow.addEventListener("act:answered", ({ detail: { saved, isCurrent } }) => {
    if (!isCurrent) return;
    isAddressSent = false;
    if (saved) putAway();
  });

  function label() {
    const whose = owner?.number ? `call ${owner.number}` : "this call";
    const keys = owner?.isRefused ? "(Enter goes back to it, Esc drops it)" : "(Esc to skip)";
    fields.querySelector("[data-whose]").textContent = whose;
    fields.querySelector("[data-keys]").textContent = keys;
  }

  function putAway() {
    follow.reset();
    fields.hidden = true;
    owner = null;
    isAddressSent = false;
  }
})();
