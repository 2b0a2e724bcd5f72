// Keeps the page current from the stream that the script tag names.
(() => {
  const { stream: url, reader } = document.currentScript.dataset;
  const fire = (name, detail) => document.dispatchEvent(new CustomEvent(name, { detail }));

  function receive(message) {
    if (message.signedOut) return fire("live:signed-out");
    for (const [id, html] of Object.entries(message.parts)) {
      const element = document.getElementById(id);
      if (element) patchContents(element, html);
    }
    if (message.changed) fire("live:changed");
    fire("live:heard", message);
  }

  const readAlone = () => readStream(url, receive, new AbortController().signal);
  // Not at once: a change that is heard before htmx has started would refresh nothing.
  if (typeof SharedWorker === "undefined") return addEventListener("DOMContentLoaded", readAlone);

  const worker = new SharedWorker(reader);
  worker.onerror = readAlone;
  worker.port.onmessage = (event) => receive(event.data);
  const watch = (watching) => worker.port.postMessage({ url, watching });
  addEventListener("pageshow", () => watch(true));
  addEventListener("pagehide", () => watch(false));
})();
