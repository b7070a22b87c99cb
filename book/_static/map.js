// The map of the argument: choose a statement, and see all that its proof rests on.
addEventListener("DOMContentLoaded", () => {
  const map = document.querySelector(".km-map");
  if (!map) return;
  const canvas = map.querySelector("svg");
  const says = map.querySelector(".km-map-says");
  const buttons = [...map.querySelectorAll("button")];
  const chips = new Map([...map.querySelectorAll("[data-label]")].map((c) => [c.dataset.label, c]));
  const listed = (chip, list) => chip.dataset[list].split(" ").filter(Boolean).map((l) => chips.get(l));
  let goal = chips.get(buttons[0].dataset.goal);

  function routeTo(chip) {
    const route = new Set([chip]);
    for (const step of route) listed(step, "needs").forEach((needed) => route.add(needed));
    return route;
  }

  // From a statement down to one that needs it, or in an arch if they stand side by side.
  function arrow(from, to, kind) {
    const origin = canvas.getBoundingClientRect();
    const [a, b] = [from, to].map((chip) => chip.getBoundingClientRect());
    const [x1, x2] = [a, b].map((box) => box.left + box.width / 2 - origin.left);
    const level = Math.abs(a.top - b.top) < 4;
    const down = b.top > a.top ? 1 : -1;
    const y1 = (level || down < 0 ? a.top : a.bottom) - origin.top;
    const y2 = (level || down > 0 ? b.top : b.bottom) - origin.top;
    const bend = level ? 9 + Math.abs(x2 - x1) / 30 : Math.min(40, Math.abs(y2 - y1) / 2 + 3);
    const [leave, enter] = level ? [-1, 1] : [down, down];
    const curve = `M${x1} ${y1}C${x1} ${y1 + leave * bend} ${x2} ${y2 - enter * bend} ${x2} ${y2}`;
    return `<path class="${kind}" d="${curve}m-3 ${-4 * enter}l3 ${4 * enter}l3 ${-4 * enter}"/>`;
  }

  function draw(pointed = goal) {
    const { width, height } = canvas.getBoundingClientRect();
    canvas.setAttribute("viewBox", `0 0 ${width} ${height}`);
    const route = routeTo(goal);
    const direct = listed(pointed, "needs");
    for (const chip of chips.values()) {
      chip.classList.toggle("km-on-route", route.has(chip));
      chip.classList.toggle("km-cited", direct.includes(chip));
      chip.classList.toggle("km-goal", chip === goal);
    }
    canvas.innerHTML = [
      ...[...route].flatMap((to) => listed(to, "essential").map((from) => arrow(from, to, ""))),
      ...direct.map((from) => arrow(from, pointed, "km-cited")),
    ].join("");
  }

  function linkTo(chip) {
    const link = document.createElement("a");
    link.setAttribute("href", chip.getAttribute("href"));
    link.textContent = chip.dataset.name;
    return link;
  }

  function choose(chip) {
    goal = chip;
    for (const button of buttons) {
      button.setAttribute("aria-pressed", button.dataset.goal === chip.dataset.label);
    }
    const cited = listed(chip, "needs").flatMap((needed, i) => [i ? ", " : "", linkTo(needed)]);
    const rest = cited.length
      ? [" cites ", ...cited, `. In all it rests on ${routeTo(chip).size - 1} of the statements.`]
      : [" needs no other statement."];
    const checked = chip.dataset.checked ? ` It is ${chip.dataset.checked}.` : "";
    says.replaceChildren(linkTo(chip), ` (${chip.title})`, ...rest, checked);
    draw();
  }

  for (const button of buttons) button.onclick = () => choose(chips.get(button.dataset.goal));
  for (const chip of chips.values()) {
    chip.onpointerenter = () => draw(chip);
    chip.onpointerleave = () => draw();
    chip.onclick = (event) => {
      if (chip === goal || event.ctrlKey || event.metaKey) return; // follow the link
      event.preventDefault();
      choose(chip);
    };
  }
  choose(goal);
  new ResizeObserver(() => draw()).observe(map);
});
