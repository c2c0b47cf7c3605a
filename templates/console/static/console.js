// Keeps the page up to date, and sends forms without losing what was typed.
(() => {
  "use strict";
  const EVERY_MS = 4000;
  const PATIENCE_MS = 20000;
  const byId = (id) => document.getElementById(id);
  const parse = (text) => new DOMParser().parseFromString(text, "text/html");

  function takeCode() {
    if (!byId("paste") || location.hash.length < 2) return;
    document.querySelector("[name=codigo]").value = location.hash.slice(1);
    byId("paste").hidden = true;
    history.replaceState(null, "", location.pathname);
  }
  takeCode();
  addEventListener("hashchange", takeCode);
  if (!("news" in document.body.dataset)) return;
  if (location.search.startsWith("?hecho=")) history.replaceState(null, "", location.pathname);
  setTimeout(() => document.querySelector(".done")?.remove(), 15000);

  function ask(url, options) {
    const patience = new AbortController();
    setTimeout(() => patience.abort(), PATIENCE_MS);
    return fetch(url, { ...options, signal: patience.signal });
  }

  const regions = [...document.querySelectorAll("[data-live]")];
  const shown = new Map(regions.map((region) => [region, region.innerHTML]));
  const title = document.title;
  let tag = "";
  let latest = null;
  let heardAt = new Date();

  // A region waits while someone is typing in it, listening to it or about to press its button.
  function inUse(region) {
    if (region.id === "alarms") return false; // News of a Mayday waits for nothing.
    return (
      region.querySelector("form[data-touched], :is(input, select, textarea):focus, :active") ||
      [...region.querySelectorAll("audio")].some((audio) => !audio.paused)
    );
  }

  // The alarms are redrawn under the hands of someone who may be naming a rescue team.
  function keepTyped(region) {
    const fields = () => [...region.querySelectorAll("input[type=text]")];
    const key = (field) => `${field.form.action} ${field.name}`;
    const before = new Map(fields().map((field) => [key(field), field]));
    const focused = document.activeElement;
    return () => {
      for (const field of fields()) {
        const old = before.get(key(field));
        if (old && old.value !== old.defaultValue) field.value = old.value;
        if (old !== focused) continue;
        field.focus();
        field.setSelectionRange(old.selectionStart, old.selectionEnd);
      }
    };
  }

  function show() {
    for (const region of regions) {
      const fresh = latest?.getElementById(region.id);
      if (!fresh || fresh.innerHTML === shown.get(region)) continue;
      if (inUse(region)) {
        region.toggleAttribute("data-behind", Boolean(region.querySelector("[data-touched]")));
        continue;
      }
      region.removeAttribute("data-behind");
      const open = [...region.querySelectorAll("[open] > summary")].map((s) => s.textContent);
      const putBack = keepTyped(region);
      shown.set(region, fresh.innerHTML);
      region.replaceChildren(...fresh.cloneNode(true).childNodes);
      for (const summary of region.querySelectorAll("summary")) {
        summary.parentNode.open = open.includes(summary.textContent);
      }
      putBack();
    }
    const waiting = byId("waiting")?.textContent.trim();
    const alarm = document.querySelector("[data-alarm]")?.dataset.alarm;
    const prefix = alarm ? `${alarm} · ` : waiting ? `(${waiting}) ` : "";
    document.title = prefix + title;
  }

  async function refresh() {
    try {
      const headers = { "X-Refresh": "1", "If-None-Match": tag };
      const answer = await ask(document.body.dataset.news || location.href, { headers });
      byId("expired").hidden = answer.status !== 401;
      if (answer.status === 403) return location.reload();
      if (answer.ok) {
        latest = parse(await answer.text());
        tag = answer.headers.get("ETag") || "";
      } else if (![304, 401].includes(answer.status)) throw new Error(answer.statusText);
      heardAt = new Date();
      byId("offline").hidden = true;
      show();
    } catch {
      byId("offline").querySelector("time").textContent = heardAt.toTimeString().slice(0, 5);
      byId("offline").hidden = false;
    }
    setTimeout(refresh, EVERY_MS);
  }
  show();
  setTimeout(refresh, EVERY_MS);

  function complain(form, text) {
    form.querySelector(".problem")?.remove();
    const note = Object.assign(document.createElement("p"), { className: "problem", textContent: text });
    note.setAttribute("role", "alert");
    form.append(note);
    note.scrollIntoView({ block: "nearest" });
  }

  function inquire(question) {
    const dialog = byId("asking");
    dialog.replaceChildren(question);
    question.querySelector("[data-leave]").onclick = (event) => {
      event.preventDefault();
      dialog.close();
    };
    if (!dialog.open) dialog.showModal();
  }

  document.addEventListener("input", ({ target }) => target.form?.toggleAttribute("data-touched", true));

  document.addEventListener("submit", async (event) => {
    const form = event.target;
    if (form.dataset.sure && !confirm(form.dataset.sure)) return event.preventDefault();
    if (form.method !== "post" || "plain" in form.dataset) return;
    event.preventDefault();
    const body = new URLSearchParams(new FormData(form));
    if (event.submitter?.name) body.append(event.submitter.name, event.submitter.value);
    const buttons = form.querySelectorAll("button");
    buttons.forEach((button) => (button.disabled = true));
    try {
      const answer = await ask(form.action, { method: "POST", body });
      if (answer.redirected) return location.assign(answer.url);
      const page = parse(await answer.text());
      if (page.getElementById("question")) inquire(page.getElementById("question"));
      else complain(form, page.getElementById("problem").textContent);
    } catch {
      complain(form, byId("unsent").content.textContent);
    }
    buttons.forEach((button) => (button.disabled = false));
  });

  // A page brought back with the browser's Back button would have its buttons disabled.
  addEventListener("pageshow", (event) => event.persisted && location.reload());
})();
