// Keeps the regions marked data-live up to date, without disturbing what the user is doing.
const EVERY_MS = 700;
const regions = (page) => [...page.querySelectorAll("[data-live]")];
const served = new Map(regions(document).map((region) => [region.id, region.innerHTML]));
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
  const turn = ++latest;
  const source = document.body.dataset.source ?? location.pathname + location.search;
  const response = await fetch(location.origin + source);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (turn !== latest) return;
  let whole = true;
  for (const fresh of regions(page)) {
    const region = document.getElementById(fresh.id);
    if (!region || served.get(fresh.id) === fresh.innerHTML) continue;
    if (wouldLoseValues(region, page) || (!asked && isInUse(region))) whole = false;
    else replace(region, fresh);
  }
  // A region that was left alone is tried again at the next pulse.
  stamp = whole ? page.body.dataset.stamp : null;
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
  served.set(fresh.id, fresh.innerHTML);
  const active = region.contains(document.activeElement) ? document.activeElement : null;
  const caret = active?.dataset.stored !== undefined && [active.selectionStart, active.selectionEnd];
  const before = [...region.querySelectorAll("[id]")].map((old) => [old, old.scrollLeft, old.scrollTop]);
  region.replaceChildren(...fresh.childNodes);
  for (const [old, left, top] of before) {
    const twin = document.getElementById(old.id);
    if (!twin) continue;
    if (left || top) twin.scrollTo(left, top);
    carryOver(old, twin);
  }
  const twin = active && (document.getElementById(active.id) ?? sameControl(region, active));
  twin?.focus({ preventScroll: true });
  if (twin && caret) twin.setSelectionRange(...caret);
  document.dispatchEvent(new Event("refreshed"));
}

function sameControl(region, old) {
  const controls = [...region.querySelectorAll("a, button, summary, select")];
  const alike = (each) => each.outerHTML === old.outerHTML || (old.name && each.name === old.name);
  return controls.find(alike);
}

function carryOver(old, twin) {
  if (old.matches("details")) twin.open = old.open;
  else if (old.matches("input[data-keep]")) twin.checked = old.checked;
  else if (old.matches("select[data-keep]") && old.selectedIndex > 0) {
    twin.selectedIndex = Math.max([...twin.options].findIndex((o) => o.value === old.value), 0);
  } else if (old.matches("[data-stored]") && old.value !== old.dataset.stored) {
    twin.value = old.value;
    twin.ariaInvalid = old.ariaInvalid;
  }
}

async function beat() {
  const link = document.getElementById("link");
  const began = performance.now();
  let trouble = "";
  try {
    if (!document.hidden) {
      const pulse = await (await fetch(location.origin + document.body.dataset.pulse)).json();
      if (pulse.gone) trouble = "Sandbox deleted";
      else {
        if (pulse.stamp !== stamp) await refresh();
        else document.getElementById("now").textContent = pulse.now;
      }
    }
  } catch {
    trouble = "Server not answering";
  }
  if (link.textContent !== (trouble || "Live")) link.textContent = trouble || "Live";
  link.classList.toggle("down", Boolean(trouble));
  // A slow page is asked for less often, so that watching a sandbox does not hold up its client.
  const rest = Math.min(Math.max(EVERY_MS, 4 * (performance.now() - began)), 5000);
  setTimeout(beat, trouble ? 4 * EVERY_MS : rest);
}

setTimeout(beat, EVERY_MS);
