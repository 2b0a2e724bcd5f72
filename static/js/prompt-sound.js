// Sounds when a prompt falls due, and again every so often until someone deals with it.
(() => {
  const AGAIN_MS = 20000;
  const MUTED = "nextdue-muted";
  const button = document.getElementById("mute");
  const title = document.title;
  const audio = new AudioContext();
  let known = new Set();
  let soundedAt = 0;

  function label() {
    // A browser plays nothing until its page has been touched, so say when that is so.
    const state = localStorage.getItem(MUTED) ? "muted" : audio.state === "running" ? "on" : "asleep";
    button.dataset.sound = state;
  }

  function sound() {
    soundedAt = performance.now();
    if (button.dataset.sound !== "on") return;
    [880, 660, 880].forEach((pitch, beat) => {
      const tone = new OscillatorNode(audio, { frequency: pitch });
      tone.connect(new GainNode(audio, { gain: 0.25 })).connect(audio.destination);
      tone.start(audio.currentTime + beat * 0.22);
      tone.stop(audio.currentTime + beat * 0.22 + 0.18);
    });
  }

  function listen() {
    const due = [...document.querySelectorAll("#calls [data-prompt]")].map((one) => one.dataset.prompt);
    const overdue = due.length && performance.now() - soundedAt > AGAIN_MS;
    const fresh = due.some((prompt) => !known.has(prompt));
    if (overdue || fresh) sound();
    if (fresh) document.querySelector(".open-calls").scrollTo(0, 0);
    known = new Set(due);
    document.title = due.length ? `(${due.length} due) ${title}` : title;
  }

  button.addEventListener("click", () => {
    if (button.dataset.sound === "on") localStorage.setItem(MUTED, "yes");
    else localStorage.removeItem(MUTED);
    label();
  });
  addEventListener("click", () => audio.resume());
  // Not M, whose press comes a moment later: it would find the sound on, and mute it.
  addEventListener("keyup", ({ key }) => key?.toLowerCase() !== "m" && audio.resume());
  audio.addEventListener("statechange", label);
  addEventListener("storage", label);
  document.addEventListener("live:heard", listen);
  label();
})();
