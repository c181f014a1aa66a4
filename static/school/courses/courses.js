// Coursework: the countdown, the next question in view, and a new course's time zone.
{
  const deadlines = new WeakMap();
  const loaded = Date.now();
  const twoDigits = (number) => String(number).padStart(2, "0");

  // Counts from what the server said was left, so a wrong clock on this device does not matter.
  const tick = () => {
    for (const timer of document.querySelectorAll("[data-seconds-left]")) {
      if (!deadlines.has(timer)) deadlines.set(timer, Date.now() + 1000 * timer.dataset.secondsLeft);
      const left = Math.max(0, Math.ceil((deadlines.get(timer) - Date.now()) / 1000));
      if (left > 6 * 3600 && !timer.textContent) continue;
      timer.textContent = `${Math.floor(left / 3600)}:${twoDigits(Math.floor(left / 60) % 60)}:${twoDigits(left % 60)}`;
      timer.classList.toggle("soon", left < 300);
      timer.dispatchEvent(new CustomEvent("countdown", { bubbles: true, detail: left }));
    }
    const cut = document.querySelector("[data-shown-in][hidden]");
    if (cut && Date.now() > loaded + 1000 * cut.dataset.shownIn) {
      cut.hidden = false;
      document.getElementById("whole-limit").remove();
    }
  };
  tick();
  document.addEventListener("time-left", tick);
  if (document.querySelector("#sheet, #time-left, [data-seconds-left]")) setInterval(tick, 500);

  document.addEventListener("htmx:afterSwap", (event) => {
    if (!event.target.matches("#sheet, #steps")) return;
    tick();
    const latest = document.getElementById("latest");
    latest.querySelector("input:not([type=hidden]), textarea, button, .notice")?.focus({ preventScroll: true });
    [...document.querySelectorAll("#history .sheet-part")].at(-1)?.scrollIntoView();
    latest.scrollIntoView({ block: "nearest" });
  });

  const zones = document.querySelector("[data-local-zone]");
  const local = zones && Intl.DateTimeFormat().resolvedOptions().timeZone;
  for (const option of zones?.options ?? []) if (option.value === local) option.selected = true;
}
