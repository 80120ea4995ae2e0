// Keeps the regions marked data-live up to date, without disturbing what the user is doing.
const EVERY_MS = 700;
const regions = (page) => [...page.querySelectorAll("[data-live]")];
const lastHtml = new Map(regions(document).map((region) => [region.id, region.innerHTML]));
let stamp = document.body.dataset.stamp;
let latest = 0;

// After a form was posted, reloading must not post it again.
history.replaceState(null, "", location.href);
addEventListener("popstate", () => refresh());

export function go(url) {
  history.pushState(null, "", url);
  return refresh(true);
}

export async function refresh(asked = false) {
  const number = ++latest;
  const source = document.body.dataset.source ?? location.pathname + location.search;
  const response = await fetch(location.origin + source);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (number !== latest) return;
  let complete = true;
  for (const fresh of regions(page)) {
    const region = document.getElementById(fresh.id);
    if (!region || lastHtml.get(fresh.id) === fresh.innerHTML) continue;
    if (wouldLoseValues(region, page) || (!asked && isInUse(region))) complete = false;
    else replace(region, fresh);
  }
  // A region that was left alone is tried again at the next poll.
  stamp = complete ? page.body.dataset.stamp : null;
}

function wouldLoseValues(region, page) {
  return [...region.querySelectorAll(".changed")].some((cell) => !page.getElementById(cell.id));
}

function isInUse(region) {
  const selection = getSelection();
  return (
    region.matches(":active") ||
    region.querySelector(":popover-open, input:focus:not([type=checkbox], [data-stored])") ||
    (CSS.supports("selector(:open)") && region.querySelector("select:open")) ||
    (!selection.isCollapsed && region.contains(selection.anchorNode))
  );
}

function replace(region, fresh) {
  lastHtml.set(fresh.id, fresh.innerHTML);
  const active = region.contains(document.activeElement) ? document.activeElement : null;
  const caret = active?.dataset.stored !== undefined && [active.selectionStart, active.selectionEnd];
  const before = [...region.querySelectorAll("[id]")].map((old) => [old, old.scrollLeft, old.scrollTop]);
  region.replaceChildren(...fresh.childNodes);
  for (const [old, left, top] of before) {
    const match = document.getElementById(old.id);
    if (!match) continue;
    if (left || top) match.scrollTo(left, top);
    carryOver(old, match);
  }
  const match = active && (document.getElementById(active.id) ?? sameControl(region, active));
  match?.focus({ preventScroll: true });
  if (match && caret) match.setSelectionRange(...caret);
  document.dispatchEvent(new Event("refreshed"));
}

function sameControl(region, old) {
  const controls = [...region.querySelectorAll("a, button, summary, select")];
  const alike = (each) => each.outerHTML === old.outerHTML || (old.name && each.name === old.name);
  return controls.find(alike);
}

function carryOver(old, match) {
  if (old.matches("details")) match.open = old.open;
  else if (old.matches("input[data-keep]")) match.checked = old.checked;
  else if (old.matches("select[data-keep]") && old.selectedIndex > 0) {
    match.selectedIndex = Math.max([...match.options].findIndex((o) => o.value === old.value), 0);
  } else if (old.matches("[data-stored]") && old.value !== old.dataset.stored) {
    match.value = old.value;
    match.ariaInvalid = old.ariaInvalid;
  }
}

async function poll() {
  const link = document.getElementById("link");
  const began = performance.now();
  let problem = "";
  try {
    if (!document.hidden) {
      const state = await (await fetch(location.origin + document.body.dataset.stampUrl)).json();
      if (state.gone) problem = "Sandbox deleted";
      else {
        if (state.stamp !== stamp) await refresh();
        else document.getElementById("now").textContent = state.now;
      }
    }
  } catch {
    problem = "Server not answering";
  }
  if (link.textContent !== (problem || "Live")) link.textContent = problem || "Live";
  link.classList.toggle("down", Boolean(problem));
  // A slow page is asked for less often, so that watching a sandbox does not hold up its client.
  const delay = Math.min(Math.max(EVERY_MS, 4 * (performance.now() - began)), 5000);
  setTimeout(poll, problem ? 4 * EVERY_MS : delay);
}

setTimeout(poll, EVERY_MS);
