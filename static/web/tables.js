// A table is one tab stop: the arrow keys move among its cells, and each button is named by its row and column.
{
  const STOPS = ":is(td, th)[tabindex], :is(td, th) > button:enabled";
  const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

  // Rows of cells, in which a cell fills as many places as it spans.
  const gridOf = (table) => [...table.rows].map((row) => [...row.cells].flatMap((cell) => Array(cell.colSpan).fill(cell)));
  const stopIn = (cell) => (cell.matches("[tabindex]") ? cell : cell.querySelector(":scope > button:enabled"));
  const tidy = (text) => text.replace(/\s+/g, " ").trim();
  const wordsOf = (holder) => tidy([...holder.childNodes].map((part) => (part.matches?.(".why") ? "" : part.textContent)).join(""));

  const nameButtons = (table) => {
    const { cellName, cellInRow } = document.body.dataset;
    const grid = gridOf(table);
    const heads = grid.slice(0, table.tHead?.rows.length ?? 0).reverse();
    for (const cells of grid.slice(heads.length)) {
      // A row goes by its basic variable rather than by its number, and `s1 = 4` is the row of s1.
      const header = cells.find((cell) => cell.matches("th:not(.m-muted)")) ?? cells.find((cell) => cell.matches("th"));
      if (!header) continue;
      const row = wordsOf(header).split(" = ")[0];
      cells.forEach((cell, place) => {
        const button = cell.localName === "td" && cell.querySelector(":scope > button");
        if (!button) return;
        const above = heads.map((head) => head[place]).find((head) => head?.localName === "th");
        const values = { row, column: above && wordsOf(above) };
        // The stylesheet adds this to the button's spoken name.
        button.dataset.place = (above ? cellName : cellInRow).replace(/\{(\w+)\}/g, (_, name) => values[name]);
        const why = cell.querySelector(":scope > .why");
        if (why) button.ariaDescription = tidy(why.textContent);
      });
    }
  };

  const makeStop = (table, stop) => {
    for (const other of table.querySelectorAll(STOPS)) other.tabIndex = other === stop ? 0 : -1;
  };

  const cue = (frame) => {
    frame.classList.toggle("more-left", frame.scrollLeft > 1);
    frame.classList.toggle("more-right", frame.scrollLeft + frame.clientWidth < frame.scrollWidth - 1);
  };
  document.addEventListener("scroll", ({ target }) => target.matches?.(".scroll") && cue(target), true);

  // A frame that scrolls needs a stop of its own only when there is none inside it. Taking it away would drop the focus.
  const holdsStop = (frame) => frame.querySelector(`:is(${STOPS}, a, button, input):not(:disabled)`);
  const dropStop = (frame) => (frame === document.activeElement ? (frame.tabIndex = -1) : frame.removeAttribute("tabindex"));
  const frames = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      if (!target.isConnected) frames.unobserve(target);
      else if (target.scrollWidth > target.clientWidth && !holdsStop(target)) target.tabIndex = 0;
      else dropStop(target);
      const pivot = target.querySelector(".m-pivot")?.getBoundingClientRect();
      const frame = target.getBoundingClientRect();
      if (pivot?.right > frame.left + 0.8 * frame.width) target.scrollLeft += pivot.right - frame.left - 0.6 * frame.width;
      cue(target);
    }
  });

  const prepared = new WeakSet();
  const prepare = () => {
    for (const table of document.querySelectorAll(":is(.table > .scroll, .ledger) > table")) {
      if (prepared.has(table)) continue;
      prepared.add(table);
      frames.observe(table.parentElement);
      // Not left to the observer, which on a slow machine reports after the first keys.
      if (holdsStop(table)) dropStop(table.parentElement);
      if (!table.closest(".table")) continue;
      const pivot = table.querySelector(".m-pivot");
      const held = table.contains(document.activeElement) && document.activeElement;
      makeStop(table, held || (pivot && stopIn(pivot)) || table.querySelector(STOPS));
      if (table.querySelector("td > button")) nameButtons(table);
    }
  };
  new MutationObserver(prepare).observe(document.body, { childList: true, subtree: true });
  prepare();

  const tableOf = (target) => target.matches?.(STOPS) && target.closest(".table table");
  document.addEventListener("focusin", ({ target }) => tableOf(target) && makeStop(tableOf(target), target));

  const neighbour = (table, stop, key) => {
    const grid = gridOf(table);
    const cell = stop.closest("td, th");
    let row = cell.parentElement.rowIndex;
    let column = grid[row].indexOf(cell);
    if (!STEPS[key]) return grid[row].map(stopIn).filter(Boolean).at(key === "Home" ? 0 : -1);
    const [down, across] = STEPS[key];
    // Up and down take the nearest stop in the next row that has one, so that every stop can be reached.
    while (down && grid[(row += down)]) {
      const stops = grid[row].map((other, place) => [Math.abs(place - column), stopIn(other)]).filter(([, found]) => found);
      if (stops.length) return stops.sort(([one], [other]) => one - other)[0][1];
    }
    while (across && grid[row][(column += across)]) {
      if (grid[row][column] !== cell && stopIn(grid[row][column])) return stopIn(grid[row][column]);
    }
    return null;
  };

  document.addEventListener(
    "keydown",
    (event) => {
      const table = tableOf(event.target);
      const moves = STEPS[event.key] || event.key === "Home" || event.key === "End";
      if (!table || !moves || !document.documentElement.matches(".tabbing")) return;
      if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      event.stopPropagation();
      neighbour(table, event.target, event.key)?.focus();
    },
    true,
  );
}
