// Buttons and forms with data-call="METHOD /path" call the control API.
import { refresh } from "./live.js";

const toast = document.getElementById("problem");

async function call(source, target, body) {
  if (source.dataset.confirm && !confirm(source.dataset.confirm)) return;
  if (source.ariaBusy) return;
  const [method, path] = target.split(" ");
  toast.hidden = true;
  source.querySelector(".notice")?.remove();
  source.ariaBusy = "true";
  try {
    const response = await fetch(location.origin + path, { method, body: JSON.stringify(body) });
    const answer = response.status === 204 ? {} : await response.json();
    if (!response.ok) return showError(source, answer.detail);
    if (source.dataset.then) return location.assign(source.dataset.then.replace("{id}", answer.id));
    if (source.popover) source.hidePopover();
    await refresh(true);
  } catch (error) {
    showError(source, `The server did not answer: ${error.message}`);
  } finally {
    source.ariaBusy = null;
  }
}

function showError(source, message) {
  let notice = toast;
  if (source.matches("form:not(#move)")) {
    notice = Object.assign(document.createElement("p"), { className: "notice bad whole", role: "alert" });
    source.append(notice);
  }
  notice.textContent = message;
  notice.hidden = false;
}

// A field named "profile.0.mw" becomes {"profile": [{"mw": ...}]}. Empty ones are left out.
function bodyOf(form) {
  const body = {};
  for (const field of form.elements) {
    const text = field.name && !field.matches(":disabled") ? field.value.trim() : "";
    if (!text) continue;
    const path = field.name.split(".");
    let holder = body;
    for (const [n, key] of path.slice(0, -1).entries()) {
      holder = holder[key] ??= path[n + 1] === "0" ? [] : {};
    }
    const words = "list" in field.dataset && text.split(/[\s,>→]+/).filter(Boolean);
    holder[path.at(-1)] = words || (field.type === "number" ? field.valueAsNumber : text);
  }
  return body;
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches("[data-call]")) return;
  event.preventDefault();
  const name = form.querySelector("[data-name]")?.value.trim();
  let body = bodyOf(form);
  if (form.id === "move" && /^\d{4}-/.test(body.advance)) body = { now: body.advance };
  call(form, name ? form.dataset.named + encodeURIComponent(name) : form.dataset.call, body);
});

document.addEventListener("click", ({ target }) => {
  if (target === toast) toast.hidden = true;
  const button = target.closest("button");
  if (!button) return;
  const { target: route, body, jump, subject } = button.dataset;
  if (subject !== undefined) {
    const form = button.popoverTargetElement;
    if (route) form.dataset.call = route;
    const slot = form.querySelector("[data-name], [data-subject]");
    slot[slot.matches("input") ? "value" : "textContent"] = subject;
  } else if (jump) {
    const [deadline] = document.getElementById("deadline").selectedOptions;
    // A running clock is stopped just before, or it would run straight past.
    const stop = jump === "before" ? { speed: 0 } : {};
    if (deadline) call(button, button.dataset.call, { now: deadline.dataset[jump], ...stop });
  } else if (button.dataset.call) {
    call(button, button.dataset.call, body && JSON.parse(body));
  }
});

function showCase(chooser) {
  for (const fields of chooser.form.querySelectorAll("[data-case]")) {
    fields.hidden = fields.disabled = fields.dataset.case !== chooser.value;
  }
}

document.addEventListener("change", ({ target }) => target.matches("[data-switch]") && showCase(target));
addEventListener("pageshow", () => document.querySelectorAll("[data-switch]").forEach(showCase));
