// An open attempt: what is typed goes to the server as a draft, and news of the clock comes back.
if (document.querySelector("[data-draft], [data-clock]")) {
  const PAUSE = 700; // milliseconds from a key to its draft being sent, at the least
  const SPACING = 5000; // between two drafts, so that a class at work is a light load
  const RETRY = 3000;
  const TIMEOUT = 15_000;
  const byId = (id) => document.getElementById(id);
  const sheet = () => byId("latest")?.dataset ?? {};

  let unsent = null; // { url, fields, typedAt }, until the server has it
  let sending = null;
  let timer = null;
  let sentAt = 0;
  let leaving = false;
  let offset, lastTyped;
  let secondsLeft = Infinity;

  // What the server lacks outlives a reload or a closed tab here. A browser may refuse to store it.
  const onDevice = (use) => {
    try {
      return use(localStorage, `pivotlab-draft/${sheet().key}`);
    } catch {
      return null;
    }
  };
  const hold = (draft) => {
    unsent = draft;
    onDevice((storage, key) => (draft ? storage.setItem(key, JSON.stringify(draft)) : storage.removeItem(key)));
  };

  const say = (state) => {
    const line = byId("draft-state");
    if (!line) return;
    const atRisk = state !== "saved" && state !== "typing";
    // Only trouble is announced, or a screen reader would speak up every few seconds.
    line.ariaLive = atRisk ? "polite" : "off";
    line.classList.toggle("at-risk", atRisk);
    if (line.textContent !== line.dataset[state]) line.textContent = line.dataset[state];
  };

  const sendIn = (delay) => {
    clearTimeout(timer);
    timer = setTimeout(send, delay);
  };

  const deliver = async ({ url, fields, typedAt }) => {
    const { csrf } = document.querySelector("[data-csrf]").dataset;
    const body = new URLSearchParams({ ...fields, csrf, "typed-at": typedAt });
    // With `keepalive` it outlives the page, but may carry only 64 kB.
    const keepalive = String(body).length < 60_000;
    const answer = await fetch(url, { method: "POST", body, keepalive, signal: AbortSignal.timeout(TIMEOUT) });
    if (!answer.ok) throw new Error(answer.statusText);
    return (await answer.json()).outcome;
  };
  const post = async (draft) => {
    // The server puts aside any text newer than `seen`, as another page's.
    const seen = byId("move-form")?.elements.seen ?? {};
    seen.value = draft.typedAt;
    try {
      const outcome = await deliver(draft);
      // The next page may have been made just before the draft arrived, and then needs the copy here.
      if (unsent !== draft || leaving) return;
      hold(null);
      say(outcome);
    } catch {
      if (!unsent) return;
      seen.value = unsent.fields.seen = draft.fields.seen;
      say("unsent");
      sendIn(RETRY);
    }
  };
  const send = () => {
    clearTimeout(timer);
    timer = null;
    if (unsent) [sending, sentAt] = [post(unsent), Date.now()];
    return sending;
  };

  const typedInto = (form) => {
    leaving = false;
    // By the server's clock, so that drafts from two devices can be put in order.
    lastTyped = Math.max(Date.now() / 1000 + offset, lastTyped + 0.0001);
    hold({ url: sheet().draft, fields: Object.fromEntries(new FormData(form)), typedAt: lastTyped });
    if (byId("draft-state")?.matches(":not(.at-risk)")) say("typing");
    if (timer === null) sendIn(secondsLeft <= 6 ? PAUSE / 2 : Math.max(PAUSE, sentAt + SPACING - Date.now()));
  };
  document.addEventListener("input", ({ target: { form, type } }) => form?.id === "move-form" && type !== "file" && typedInto(form));
  addEventListener("beforeunload", () => {
    leaving = true;
    send();
  });
  addEventListener("online", send);

  const begin = () => {
    offset = sheet().now - Date.now() / 1000;
    lastTyped = Number(sheet().typedAt);
    secondsLeft = Infinity;
  };

  const restore = async () => {
    const form = byId("move-form");
    const boxes = [...(form?.querySelectorAll("textarea, input:not([type=hidden], [type=file])") ?? [])];
    const touched = (box) => box.value !== box.defaultValue || box.checked !== box.defaultChecked;
    if (boxes.some(touched)) return typedInto(form); // before this script had loaded
    unsent = onDevice((storage, key) => JSON.parse(storage.getItem(key)));
    if (!unsent) return;
    const { url, fields, typedAt } = unsent;
    const fits = form && url === sheet().draft && fields.at === form.elements.at.value && typedAt >= form.elements.seen.value;
    for (const box of fits ? boxes : []) {
      if (box.type === "radio" || box.type === "checkbox") box.checked = fields[box.name] === box.value;
      else box.value = fields[box.name] ?? "";
    }
    if (fits) lastTyped = Math.max(lastTyped, typedAt);
    await send();
    if (!fits && !unsent) location.reload(); // the server has found a place for it
  };

  // Drafts of other questions that an outage left here, before the attempt is handed in without them.
  const deliverTheRest = (storage, own) => {
    const prefix = `pivotlab-draft/${byId("time-left")?.dataset.attempt}/`;
    for (const [key, held] of Object.entries(storage)) {
      if (key === own || !key.startsWith(prefix)) continue;
      const forget = () => storage.getItem(key) === held && storage.removeItem(key);
      deliver(JSON.parse(held)).then(forget, () => {});
    }
  };

  // A submitted form carries the draft itself.
  document.addEventListener("htmx:beforeRequest", ({ target }) => target.id === "move-form" && sendIn(RETRY));
  document.addEventListener("htmx:afterSwap", ({ target }) => {
    if (!target.matches("#sheet, #steps")) return;
    hold(null);
    clearTimeout(timer);
    timer = null;
    begin();
  });

  let checkedAt = Date.now();
  const check = async () => {
    const shown = byId("time-left");
    checkedAt = Date.now();
    if (!shown) return;
    await sending;
    try {
      const news = await (await fetch(shown.dataset.clock, { signal: AbortSignal.timeout(TIMEOUT) })).json();
      if (!shown.isConnected) return;
      const changed = String(news.open) !== shown.dataset.open;
      if (changed) await send();
      if (changed && !unsent && news.wait) {
        // A whole class's pages take turns to reload.
        shown.innerHTML = news.timeLeft;
        shown.removeAttribute("id");
        byId("move-form")?.toggleAttribute("inert", true);
        return setTimeout(() => location.reload(), 1000 * news.wait);
      }
      if (!unsent && (changed || news.typedAt > lastTyped)) return location.reload();
      if (!news.open) return;
      secondsLeft = Infinity;
      shown.innerHTML = news.timeLeft;
      document.dispatchEvent(new Event("time-left"));
    } catch {
      if (!secondsLeft && !unsent) say("late");
    }
  };

  document.addEventListener("countdown", ({ target, detail }) => {
    if (!target.closest("#time-left")) return;
    if (detail <= 6 && secondsLeft > 6) send();
    secondsLeft = detail;
  });
  const opened = Date.now();
  setInterval(() => {
    const mayResume = byId("time-left")?.dataset.open === "false" && Date.now() - opened < 3600_000;
    const every = !secondsLeft ? 2000 : mayResume || secondsLeft < Infinity ? 15_000 : 300_000;
    if (!document.hidden && Date.now() - checkedAt >= every) check();
  }, 500);
  document.addEventListener("visibilitychange", () => (document.hidden ? send() : check()));
  addEventListener("focus", check);

  begin();
  restore();
  onDevice(deliverTheRest);
}
