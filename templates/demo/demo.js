const PINS = {
  "Ladera de Celaque": { latitude: 14.565, longitude: -88.625 },
  "Cerca de Santa Rosa": { latitude: 14.79, longitude: -88.8 },
  "Cerca de Ocotepeque": { latitude: 14.45, longitude: -89.16 },
};
const RIF = [
  "calle de tierra", "pino", "pasto y matorral", "igual", "lento", "medio", "norte", "escarpado",
  "este", "bajo", "metro y medio", "bajo", "cuenca", "quema agrícola", "árboles secos", "ninguna",
];
const STEP_MS = 2500;
const ANSWER_MS = 500;
// The story, in order, and then other things to try. A place's name sends its pin.
const STORY = [
  ["informante", "hay umo en el cerro"],
  ["informante", "Ladera de Celaque"],
  ["informante", "Ahí está el fuego"],
  ["informante", "desde hace media hora"],
  ["informante", "no"],
  ["gerente", "sí es cierto"],
  ["gerente", "sí"],
  ["gerente", "manda a Los Pinos"],
  ["gerente", "sí"],
  ["comandante", "ya salimos, somos 8, en la paila, llegamos en 30 minutos"],
  ["comandante", "sí"],
  ["informante", "ya viene alguien?"],
  ["comandante", "ya llegamos y ocupamos 6 hombres más"],
  ["comandante", "sí"],
  ["enlace", "ya llegamos, somos 6"],
  ["enlace", "sí"],
  ["comandante", "ya está controlado"],
  ["comandante", "sí"],
  ["comandante", "ya lo apagamos, fueron 3 manzanas"],
  ["comandante", "sí"],
  ["comandante", RIF],
  ["comandante", "sí"],
  ["comandante", "ya estamos en la base"],
  ["comandante", "sí"],
  ["enlace", "ya estamos en la base"],
  ["enlace", "sí"],
  ["enlace", "¿cuántos incendios van esta semana?"],
];
const EXTRAS = {
  informante: ["ya se apagó", "mañana voy a quemar mi guamil en Sensenti"],
  gerente: ["¿cómo va el incendio?", "¿qué hay pendiente?", "¿qué cuadrillas hay libres?"],
  comandante: ["no encontramos a Juan", "nos rodeó el fuego", "salgan todos ya"],
  enlace: ["¿dónde es el incendio?", "¿quién está de turno?"],
};
const phones = {};
const steps = [];
// For each phone, what to call when the bot next writes to it.
const listeners = {};
// The suggestions that were tapped, each sent after the last one's reply.
let sending = Promise.resolve();

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function button(text, action) {
  return Object.assign(element("button", text), { type: "button", onclick: action });
}

function send(key, said) {
  const headers = { "content-type": "application/json" };
  return fetch(`/demo/phones/${key}`, { method: "POST", headers, body: JSON.stringify(said) });
}

function say(key, text) {
  return send(key, Object.hasOwn(PINS, text) ? { pin: PINS[text], shown: `📍 ${text}` } : { text });
}

const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

async function converse(key, texts) {
  for (const text of texts) {
    const reply = new Promise((heard) => (listeners[key] = heard));
    await say(key, text);
    await Promise.race([reply, pause(4 * STEP_MS)]);
    if (texts.length > 1) await pause(ANSWER_MS);
  }
}

function pointAt(index) {
  steps.forEach((step, other) => step.classList.toggle("next", other === index));
  const hints = steps[index]?.parentElement;
  hints?.scrollTo(0, steps[index].offsetTop - hints.offsetTop - 30);
}

function addPhone(key, person) {
  const phone = document.querySelector("#phone").content.firstElementChild.cloneNode(true);
  const part = (selector) => phone.querySelector(selector);
  const channel = { whatsapp: "WhatsApp", telegram: "Telegram" }[person.channel];
  phone.id = key;
  phone.classList.add(person.channel);
  part(".name").textContent = `${person.name}, ${key}`;
  part("small").textContent = `${person.institution || "Público"} · ${channel}`;
  part("select").append(...Object.keys(PINS).map((name) => new Option(name)));
  part("select").onchange = ({ target }) => {
    say(key, target.value);
    target.value = "";
  };
  part("form").onsubmit = (event) => {
    event.preventDefault();
    if (part("textarea").value.trim()) send(key, { text: part("textarea").value });
    part("textarea").value = "";
  };
  part("textarea").onkeydown = (event) => {
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    part("form").requestSubmit();
  };
  phones[key] = phone;
  document.querySelector("main").append(phone);
}

function addHints() {
  for (const [index, [key, text]] of STORY.entries()) {
    const shown = text === RIF ? "las respuestas del informe (RIF)" : text;
    const hint = button(`${index + 1}. ${text in PINS ? "📍 " : ""}${shown}`, () => {
      pointAt(index + 1);
      sending = sending.then(() => converse(key, [text].flat()));
    });
    steps.push(hint);
    phones[key].querySelector(".hints").append(hint);
  }
  pointAt(0);
  for (const [key, texts] of Object.entries(EXTRAS)) {
    phones[key].querySelector(".hints").append(...texts.map((t) => button(t, () => say(key, t))));
  }
}

function addPlayer() {
  const player = document.querySelector("#play");
  let playing = null;
  player.onclick = async () => {
    const run = (playing = playing ? null : {});
    player.textContent = run ? "⏸ Pausa" : "▶ Seguir";
    while (run && run === playing) {
      const next = document.querySelector(".hints .next");
      player.hidden = !next;
      if (!next) return;
      next.click();
      await sending;
      await pause(STEP_MS);
    }
  };
}

function link(text, href) {
  return Object.assign(element("a", text), { href, target: "_blank", rel: "noreferrer" });
}

function show({ phone: key, text, time, own, choices = {}, file, id }) {
  const phone = phones[key];
  const bubble = element("div", "", own ? "bubble own" : "bubble");
  bubble.append(...text.split(/(https?:\/\/\S+)/).map((part, n) => (n % 2 ? link(part, part) : part)));
  if (file) bubble.append("\n", link(`📎 ${file.name}`, file.url));
  bubble.append(element("time", time));
  if (phone.classList.contains("telegram")) {
    for (const [shown, command] of choices.buttons ?? []) {
      bubble.append(button(shown, () => send(key, { text: command, shown, button_of: id })));
    }
    const keys = (choices.options ?? []).map(([label]) => button(label, () => say(key, label)));
    if (own || keys.length) phone.querySelector(".keys").replaceChildren(...keys);
  }
  const chat = phone.querySelector(".chat");
  chat.append(bubble);
  chat.scrollTop = chat.scrollHeight;
  if (!own) listeners[key]?.();
}

const read = async (path) => (await fetch(path)).json();

Object.entries(await read("/demo/cast")).forEach((entry) => addPhone(...entry));
addHints();
addPlayer();
try {
  for (let seen = 0; ; await pause(300)) {
    const messages = await read(`/demo/messages?after=${seen}`);
    seen += messages.length;
    messages.forEach(show);
  }
} catch {
  document.querySelector("#offline").hidden = false;
}
