// The most urgent call is at the top of its column. The column goes back there once this
// dispatcher has started a call, or has seen the last of the changes that they scrolled down to.
(() => {
  const column = document.querySelector(".open-calls");
  let returns = false;

  document.addEventListener("submit", ({ target, submitter }) => {
    const isLastChange = submitter?.closest(".change:only-child");
    returns = target.id === "new-call" || Boolean(isLastChange);
  });

  document.addEventListener(
    "act:answered",
    ({ detail }) => {
      if (returns && detail.saved) column.scrollTop = 0;
    },
    { capture: true },
  );
})();
