// The problem box.
{
  const editor = document.getElementById("editor");
  // An answer to older text must not undo what has been typed or picked since.
  editor?.addEventListener("input", () => htmx.trigger("#previewer", "htmx:abort"));
  editor?.addEventListener("change", (event) => event.target.type === "file" && editor.requestSubmit());
  editor?.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) editor.requestSubmit();
  });
}
