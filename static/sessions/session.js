// Playing a session: arrow keys, clicks on figures, and sliders that preview a move.
{
  const submit = (formId, name, value) => {
    const form = document.getElementById(formId);
    if (!form) return;
    const button = Object.assign(document.createElement("button"), { name, value, hidden: true });
    form.append(button);
    button.click();
  };

  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.defaultPrevented) return;
    if (event.key === "Escape") document.querySelector("#enlarge:checked")?.click();
    const shape = event.target.closest("[data-move]");
    if (shape && (event.key === "Enter" || event.key === " ")) {
      event.preventDefault();
      return submit("move-form", "move", shape.dataset.move);
    }
    const scrolls = event.target.matches(".scroll") && event.target.scrollWidth > event.target.clientWidth;
    if (scrolls || event.target.closest("input:not(#enlarge), select, textarea, .menu[open]") || !document.getElementById("stage")) return;
    const id = { ArrowRight: "next", ArrowLeft: "back" }[event.key];
    if (id) {
      event.preventDefault();
      document.getElementById(id)?.click();
    }
  });

  document.addEventListener("click", (event) => {
    if (event.defaultPrevented) return;
    const shape = event.target.closest("[data-move]");
    if (shape) return submit("move-form", "move", shape.dataset.move);
    const paper = event.target.closest("[data-restart]");
    if (!paper) return;
    const [left, right, bottom, top] = paper.dataset.window.split(" ").map(Number);
    const box = paper.getBoundingClientRect();
    const rounded = (low, high, share) => {
      const places = Math.min(20, Math.max(0, 2 - Math.floor(Math.log10(high - low))));
      return Number((low + share * (high - low)).toFixed(places));
    };
    const x = rounded(left, right, (event.clientX - box.left) / box.width);
    const y = rounded(bottom, top, (box.bottom - event.clientY) / box.height);
    submit("offer-form", "offer", JSON.stringify({ options: { [paper.dataset.restart]: `${x}, ${y}` } }));
  });

  // The outcome of a move comes into view. A typed one's refusal stands beside what was typed.
  document.addEventListener("htmx:afterSwap", ({ target, detail }) => {
    const form = detail.requestConfig?.elt.closest("form.move");
    if (target.id === "verdict") {
      const verdict = target.firstElementChild;
      for (const old of document.querySelectorAll("form.move + .verdict")) old.remove();
      form?.after(verdict);
      verdict.scrollIntoView({ block: "nearest" });
    } else if (form && target.id === "stage") scrollTo(0, 0);
  });

  const typedField = (slider) => slider.form.elements[slider.dataset.field];
  const numberOf = (text) => text.split("/").map(Number).reduce((top, bottom) => top / bottom);
  let peeking = false;
  let wanted = null;

  // One request at a time, and always the latest value next.
  const peek = async (form) => {
    wanted = form;
    if (peeking) return;
    peeking = true;
    const figures = document.getElementById("figures");
    try {
      while (wanted) {
        const body = new URLSearchParams(new FormData(wanted));
        wanted = null;
        const answer = await fetch(figures.dataset.peek, { method: "POST", body });
        if (answer.ok) htmx.swap(figures, await answer.text(), { swapStyle: "innerHTML" });
      }
    } finally {
      peeking = false;
    }
  };

  document.addEventListener("input", (event) => {
    if (!event.target.matches("input[data-field]")) return;
    typedField(event.target).value = Number(Number(event.target.value).toPrecision(10));
    peek(event.target.form);
  });

  // Panels that were opened stay open from step to step.
  const opened = new Set();
  const panelName = (panel) => panel.querySelector("summary").textContent;
  document.addEventListener("click", (event) => {
    const panel = event.target.closest(".panel > summary")?.parentElement;
    if (panel) opened[panel.open ? "delete" : "add"](panelName(panel));
  });

  // With none open, a step comes without the inside of its panels, which is fetched when one is opened.
  document.addEventListener("htmx:configRequest", ({ detail }) => {
    if (!opened.size) detail.headers["Pivotlab-Folds"] = "true";
    detail.headers["Pivotlab-Holds"] = document.querySelector(".given > .stated")?.id ?? "";
  });
  const unfold = ({ target }) => {
    const inside = target.open && target.querySelector(":scope > [data-folded]");
    if (!inside) return;
    const address = inside.closest("[data-panels]").dataset.panels;
    inside.setAttribute("hx-sync", "this:drop");
    htmx.ajax("GET", address, { values: { number: inside.dataset.folded }, source: inside, target: inside, swap: "outerHTML" });
  };
  document.addEventListener("toggle", unfold, true);

  htmx.onLoad((content) => {
    for (const slider of content.querySelectorAll?.("input[data-field]") ?? []) slider.value = numberOf(typedField(slider).value);
    for (const panel of content.querySelectorAll?.(".panel") ?? []) panel.open ||= opened.has(panelName(panel));
  });
}
