// Without this script every step is shown at once.
for (const list of document.querySelectorAll("ol.steps")) {
  const steps = [...list.children];
  if (steps.length < 2) continue;
  let current = 0;
  let all = false;
  const controls = document.createElement("div");
  controls.className = "controls";
  const button = (label, action) => {
    const element = controls.appendChild(document.createElement("button"));
    element.textContent = label;
    element.addEventListener("click", () => { action(); show(); });
    return element;
  };
  const previous = button("Previous", () => { current -= 1; });
  const next = button("Next", () => { current += 1; });
  const toggle = button("", () => { all = !all; });
  const position = controls.appendChild(document.createElement("output"));
  const show = () => {
    steps.forEach((step, number) => {
      step.value = number + 1;
      step.hidden = !all && number !== current;
    });
    previous.disabled = all || current === 0;
    next.disabled = all || current === steps.length - 1;
    toggle.textContent = all ? "One at a time" : "All steps";
    position.textContent = all ? "" : `step ${current + 1} of ${steps.length}`;
  };
  list.before(controls);
  show();
}

// A link to a folded lemma unfolds it.
document.addEventListener("click", (event) => {
  const target = event.target.closest("a")?.getAttribute("href");
  for (let fold = target && document.getElementById(target.slice(1)); fold; fold = fold.parentElement) {
    if (fold.tagName === "DETAILS") fold.open = true;
  }
});
