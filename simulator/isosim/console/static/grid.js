// Power Meter's grids: unsaved values, moving by arrow keys, and pasting from a spreadsheet.
const cells = () => [...document.querySelectorAll("[data-stored]")];
const isChanged = (cell) => cell.value.trim() !== cell.dataset.stored;
let submitting = false;

function markChanged() {
  for (const cell of cells()) cell.classList.toggle("changed", isChanged(cell));
  const count = cells().filter(isChanged).length;
  const note = document.getElementById("unsaved");
  if (note) note.textContent = count ? `${count} unsaved` : "";
}

function neighbour(cell, down, across) {
  const place = cell.closest("td");
  const row = place.closest("table").rows[place.parentElement.rowIndex + down];
  return row?.cells[place.cellIndex + across]?.querySelector("[data-stored]");
}

document.addEventListener("refreshed", markChanged);
document.addEventListener("input", ({ target }) => {
  if (!target.matches("[data-stored]")) return;
  target.ariaInvalid = null;
  markChanged();
});

document.addEventListener("click", ({ target }) => {
  if (target.id !== "discard") return;
  for (const cell of cells()) Object.assign(cell, { value: cell.dataset.stored, ariaInvalid: null });
  document.getElementById("receipt")?.remove();
  markChanged();
});

// Only what was typed is sent, so that a value that a client has sent meanwhile is not undone.
document.addEventListener("formdata", ({ target, formData }) => {
  if (!target.matches("[data-grid]")) return;
  submitting = true;
  for (const cell of cells()) if (!isChanged(cell)) formData.delete(cell.name);
});

// BR10: a reminder on leaving with unsaved values.
addEventListener("beforeunload", (event) => {
  if (!submitting && cells().some(isChanged)) event.preventDefault();
});

document.addEventListener("keydown", (event) => {
  const down = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!down || !event.target.matches("[data-stored]")) return;
  event.preventDefault();
  const rows = event.target.closest("table").rows.length;
  for (let n = 1; n < rows; n++) {
    const next = neighbour(event.target, n * down, 0);
    if (next) return next.focus(), next.select();
  }
});

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!event.target.matches("[data-stored]") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const pasted = text.split(/\r?\n/).flatMap((line, down) =>
    line.split("\t").map((value, across) => [neighbour(event.target, down, across), value.trim()]),
  );
  const outside = pasted.filter(([cell, value]) => value && !cell).length;
  const toast = document.getElementById("problem");
  toast.hidden = !outside;
  toast.textContent = `Nothing was pasted: ${outside} of the values would fall outside the open cells.`;
  if (!outside) for (const [cell, value] of pasted) if (cell && value) cell.value = value;
  markChanged();
});

markChanged();
