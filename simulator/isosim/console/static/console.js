// Filters, copying and keys. Handlers sit on the document, since live regions are replaced whole.
import "./calls.js";
import "./grid.js";
import { go } from "./live.js";

const all = (selector) => [...document.querySelectorAll(selector)];
const filtered = (form) => `?${new URLSearchParams([...new FormData(form)].filter(([, v]) => v))}`;
let typing;

document.addEventListener("change", ({ target }) => {
  const form = target.closest("[data-filters]");
  // A date fires this at every digit typed, so it waits for a pause.
  if (form && target.type !== "search") {
    clearTimeout(typing);
    const submit = () => form.checkValidity() && form.requestSubmit();
    typing = setTimeout(submit, target.matches("[type=date], [type=month]") ? 700 : 0);
  }
  if (target.id === "pick-all") {
    for (const box of all("[name=seq]")) box.checked = target.checked;
  }
});

document.addEventListener("submit", (event) => {
  if (!event.target.matches("[data-filters]")) return;
  event.preventDefault();
  sessionStorage.setItem("isosim.focus", document.activeElement.name ?? "");
  location.assign(filtered(event.target));
});

const filter = sessionStorage.getItem("isosim.focus");
sessionStorage.removeItem("isosim.focus");
const focused = all("[data-filters] [name]").find((field) => field.name === filter);
focused?.focus();
if (focused?.type === "search") focused.selectionStart = focused.value.length;

document.addEventListener("click", (event) => {
  const { target } = event;
  const copier = target.closest("[data-copy]");
  if (copier) copy(copier);
  if (event.ctrlKey || event.metaKey || event.shiftKey || target.matches("input")) return;
  const link = target.closest("a[data-swap]") ?? target.closest("tr")?.querySelector("a[data-swap]");
  if (link) {
    event.preventDefault();
    go(link.href);
  }
});

async function copy(button) {
  const source = document.getElementById(button.dataset.copy) ?? button.previousElementSibling;
  button.dataset.label ??= button.textContent;
  try {
    await navigator.clipboard.writeText(source.textContent);
    button.textContent = "Copied";
  } catch {
    // Browsers give no clipboard to a page on plain HTTP from another machine.
    source.closest("details")?.setAttribute("open", "");
    source.scrollIntoView({ block: "nearest" });
    getSelection().selectAllChildren(source);
    button.textContent = "Selected: copy it";
  }
  setTimeout(() => (button.textContent = button.dataset.label), 1500);
}

function step(sibling) {
  const from = document.activeElement.closest(".entries tbody tr") ?? all(".entries .chosen")[0];
  const link = from?.[sibling]?.querySelector("a[data-swap]");
  link?.focus();
  link?.click();
}

const KEYS = {
  "/": () => all("[type=search]")[0]?.select(),
  "?": () => document.getElementById("keys").togglePopover(),
  j: () => step("nextElementSibling"),
  k: () => step("previousElementSibling"),
  x: () => all(".entries .chosen [name=seq]")[0]?.click(),
};
let lastKey;

document.addEventListener("keydown", (event) => {
  const inField = event.target.matches("input:not([type=checkbox]), select, textarea");
  if (inField || event.ctrlKey || event.metaKey || event.altKey) return;
  const page = lastKey === "g" && all("[data-key]").find((a) => a.dataset.key === event.key);
  lastKey = event.key;
  if (page) page.click();
  else if (Object.hasOwn(KEYS, event.key)) {
    event.preventDefault();
    KEYS[event.key]();
  }
});
