// Reads one stream of server-sent events for ever, reconnecting when it ends or goes silent.
// It uses fetch, since EventSource cannot tell a signed-out user from a server that is down.
async function readStream(url, deliver, signal) {
  const SILENCE_MS = 5000;
  const RETRY_MS = 1000;

  while (!signal.aborted) {
    const attempt = new AbortController();
    const giveUp = () => attempt.abort();
    let watchdog = setTimeout(giveUp, SILENCE_MS);
    let asOf = Date.now();
    signal.addEventListener("abort", giveUp, { signal: attempt.signal });
    try {
      const response = await fetch(url, { signal: attempt.signal, redirect: "manual" });
      if (response.type === "opaqueredirect" || response.status === 403) {
        deliver({ signedOut: true });
      } else if (response.ok) {
        const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
        let pending = "";
        for (let read = await reader.read(); !read.done; read = await reader.read()) {
          // The watchdog stops while the machine sleeps. What waited in the socket meanwhile is old.
          if (Math.abs(Date.now() - asOf) > SILENCE_MS) break;
          asOf = Date.now();
          clearTimeout(watchdog);
          watchdog = setTimeout(giveUp, SILENCE_MS);
          const events = (pending + read.value).split("\n\n");
          pending = events.pop();
          for (const event of events) deliver({ ...JSON.parse(event.slice("data: ".length)), asOf });
        }
      }
    } catch {
      // The page says that it is stale by itself. All there is to do here is to try again.
    }
    clearTimeout(watchdog);
    giveUp();
    await new Promise((resume) => setTimeout(resume, RETRY_MS * (0.5 + Math.random())));
  }
}

// As a shared worker, this file holds one connection per stream for all of a browser's tabs.
// On HTTP/1.1 a browser opens six to a host, and a stream per tab would hang the seventh.
if (typeof SharedWorkerGlobalScope !== "undefined") {
  const streams = new Map();

  function open(url) {
    const stream = { tabs: new Set(), parts: {}, fresh: new Set(), stop: new AbortController() };
    streams.set(url, stream);
    const deliver = (message) => {
      Object.assign(stream.parts, message.parts);
      for (const tab of stream.tabs) {
        const whole = !message.signedOut && stream.fresh.delete(tab);
        tab.postMessage(whole ? { ...message, changed: true, parts: stream.parts } : message);
      }
    };
    readStream(url, deliver, stream.stop.signal);
    return stream;
  }

  self.onconnect = ({ ports: [tab] }) => {
    tab.onmessage = ({ data: { url, watching } }) => {
      const stream = streams.get(url) ?? open(url);
      for (const tabs of [stream.tabs, stream.fresh]) tabs[watching ? "add" : "delete"](tab);
      if (stream.tabs.size) return;
      stream.stop.abort();
      streams.delete(url);
    };
  };
}
