// Fills the projector: tries the arrangements of work, caption and figure, and keeps the most readable.
{
  const screen = document.querySelector(".projection");
  // Type sizes as shares of the screen's height: what the back row needs, and the most that looks right.
  const WANTED = { work: 1 / 28, caption: 1 / 32, figure: 1 / 42 };
  const LARGEST = { work: 1 / 19, caption: 1 / 25 };
  const SMALLEST = 11;
  const FIGURE_TYPE = 18; // in the figure's own units
  const CAPTION_LETTERS = 190; // room is kept for this many, so that the panes stay put from beat to beat

  const grids = (areas, columns, rows) => columns.flatMap((column) => rows.map((row) => ({ areas, column, row })));
  const ARRANGEMENTS = {
    "work caption figure": [
      ...grids(["work figure", "caption figure"], [0.38, 0.48, 0.58, 0.66], [0.55, 0.72]),
      ...grids(["work work", "caption figure"], [0.42, 0.54], [0.26, 0.34, 0.41, 0.48, 0.56]),
      ...grids(["work figure", "caption caption"], [0.3, 0.42, 0.52, 0.62], [0.8]),
      ...grids(["figure figure", "work caption"], [0.6], [0.5, 0.62]),
    ],
    "work caption": [
      ...grids(["work work", "caption caption"], [0.5], [0.55, 0.68, 0.8]),
      ...grids(["work caption", "work caption"], [0.4, 0.52, 0.66], [0.5]),
    ],
    "caption figure": [
      ...grids(["caption figure", "caption figure"], [0.35, 0.5], [0.5]),
      ...grids(["figure figure", "caption caption"], [0.5], [0.78]),
    ],
  };

  const fits = (pane) => pane.scrollWidth <= pane.clientWidth && pane.scrollHeight <= pane.clientHeight;

  // Leaves the pane at the largest size that fits.
  const fill = (pane, most) => {
    let [low, high] = [SMALLEST, most];
    for (let size = most; high - low > 0.5; size = (low + high) / 2) {
      pane.style.fontSize = `${size}px`;
      if (fits(pane)) low = size;
      else high = size;
    }
    pane.style.fontSize = `${low}px`;
    return low;
  };

  const arrange = (scene, { areas, column, row }) => {
    const track = (share) => `minmax(0, ${100 * share}fr)`;
    scene.style.gridTemplate = `"${areas[0]}" ${track(row)} "${areas[1]}" ${track(1 - row)} / ${track(column)} ${track(1 - column)}`;
  };

  const typeSize = {
    work: (pane, height) => fill(pane, height * LARGEST.work),
    caption: (pane, height) =>
      pane.querySelector(".note, .ballot")
        ? fill(pane, height * LARGEST.caption)
        : Math.min(height * LARGEST.caption, Math.sqrt((pane.clientWidth * pane.clientHeight) / CAPTION_LETTERS)),
    figure: (pane) => {
      const box = pane.querySelector("figure:not([hidden]) svg").viewBox.baseVal;
      return FIGURE_TYPE * Math.min(pane.clientWidth / box.width, pane.clientHeight / box.height);
    },
  };

  let figureNumber = 0; // one past the last shows none, and gives the work the whole screen
  let last = {};

  const fit = () => {
    const scene = screen.querySelector(".scene");
    const height = Math.min(innerHeight, innerWidth * 1.2);
    const figures = [...scene.querySelectorAll(".pane-figure > figure")];
    const shown = figureNumber % (figures.length + 1);
    figures.forEach((figure, number) => (figure.hidden = number !== shown));
    scene.querySelector(".pane-figure")?.toggleAttribute("hidden", shown === figures.length);
    const panes = Object.keys(WANTED)
      .map((name) => [name, scene.querySelector(`.pane-${name}:not([hidden])`)])
      .filter(([, pane]) => pane);
    for (const [, pane] of panes) pane.classList.remove("overfull");
    const names = panes.map(([name]) => name).join(" ");
    const only = `${panes[0]?.[0] ?? "."} `.repeat(2);

    // The least readable pane counts most.
    const scored = (ARRANGEMENTS[names] ?? grids([only, only], [0.5], [0.5])).map((grid) => {
      arrange(scene, grid);
      const marks = panes.map(([name, pane]) => Math.min(1.6, typeSize[name](pane, height) / (height * WANTED[name])));
      return { grid, score: Math.min(...marks) + 0.12 * marks.reduce((sum, mark) => sum + mark, 0) };
    });
    const best = scored.reduce((one, other) => (other.score > one.score ? other : one));
    const shape = [...scene.querySelectorAll(".pane-work tr")].map((row) => row.cells.length).join();
    const kept = shape === last.shape && scored.find(({ grid, score }) => grid === last.grid && score > 0.85 * best.score);
    const { grid } = kept || best;
    arrange(scene, grid);

    const { work, caption } = Object.fromEntries(panes);
    let size = work && fill(work, height * LARGEST.work);
    // While the table keeps its shape it may have to shrink, but it does not grow for a small gain.
    if (work && kept && size < 1.2 * last.size) size = fill(work, Math.min(size, last.size));
    if (caption) fill(caption, height * LARGEST[work ? "caption" : "work"]);
    for (const pane of [work, caption]) pane?.classList.toggle("overfull", !fits(pane));
    last = { grid, shape, size };
    fill(screen.querySelector("h1"), height / 20);
  };

  const afresh = () => {
    last = {};
    fit();
  };

  if (screen) {
    fit();
    screen.addEventListener("slide", fit);
    screen.addEventListener("tally", () => {
      const caption = screen.querySelector(".pane-caption");
      if (!fits(caption)) fill(caption, parseFloat(caption.style.fontSize));
    });
    window.addEventListener("resize", afresh);
    document.fonts.ready.then(afresh);
    document.getElementById("next-figure").addEventListener("click", () => {
      figureNumber = (figureNumber + 1) % (screen.querySelectorAll(".pane-figure > figure").length + 1);
      afresh();
    });
  }
}
