// The problem box, and the search among the examples.
{
  const editor = document.getElementById("editor");
  // An answer to older text must not undo what has been typed or picked since.
  editor?.addEventListener("input", () => htmx.trigger("#previewer", "htmx:abort"));
  editor?.addEventListener("change", (event) => event.target.type === "file" && editor.requestSubmit());
  editor?.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) editor.requestSubmit();
  });

  const folded = (text) => text.normalize("NFKC").toLowerCase().replace(/[-–]/g, " ");
  document.getElementById("find-example")?.addEventListener("input", ({ target }) => {
    const words = folded(target.value).split(/\s+/);
    const all = (selector) => [...document.querySelectorAll(`.examples ${selector}`)];
    for (const example of all("dd")) {
      const about = [example, example.parentElement.firstElementChild, example.closest(".card").firstElementChild];
      const text = folded([...about.map((part) => part.textContent), example.firstElementChild.value].join(" "));
      example.hidden = !words.every((word) => text.includes(word));
    }
    for (const group of all(":is(dl > div, .card)")) group.hidden = !group.querySelector("dd:not([hidden])");
    const status = document.getElementById("no-example");
    status.textContent = all("dd:not([hidden])").length ? "" : status.dataset.none;
  });
}
