// A station's name looks it up at the moment on show. Its plain link would lose the moment.
document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-look-up]");
  if (!link) return;
  event.preventDefault();
  const form = document.getElementById("due-then");
  form.elements.box.value = link.dataset.lookUp;
  form.requestSubmit();
});
