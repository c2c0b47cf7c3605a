const PINS = {
  "Ladera de Celaque": { latitude: 14.565, longitude: -88.625 },
  "Cerca de Santa Rosa": { latitude: 14.79, longitude: -88.8 },
  "Cerca de Ocotepeque": { latitude: 14.45, longitude: -89.16 },
};
const RIF = `rif 1
4: calle de tierra
6: pino
7: pasto y matorral
8: igual
9: lento
10: medio
11: norte
12: escarpado
13: este
14: bajo
15: 1-2 m
16: bajo
18: cuenca
19: quema agrícola
20: árboles secos
23: ninguna`;
const STEP_MS = 4000;
// The story, in order, and then other things to try. A place's name sends its pin.
const STORY = [
  ["informante", "hay umo en el cerro"],
  ["informante", "Ladera de Celaque"],
  ["informante", "Ahí está el fuego"],
  ["gerente", "validar A1 2 ha"],
  ["gerente", "despachar 1 Los Pinos"],
  ["comandante", "salida 1 8 personas en pickup 30 min"],
  ["comandante", "llegada 1"],
  ["comandante", "recursos 1 10 combatientes"],
  ["comandante", "contenido 1"],
  ["comandante", "liquidado 1 3 manzanas"],
  ["comandante", RIF],
  ["enlace", "resumen"],
];
const EXTRAS = {
  informante: ["estado", "ayuda", "no sé"],
  gerente: ["responder A1 ¿se ven llamas?", "estado 1", "pendientes", "cuadrillas", "ayuda"],
  comandante: ["mayday", "no encontramos a Juan", "evacuar 1"],
  enlace: ["enterado", "estado 1", "llegada 1 6 personas", "ayuda"],
};
const phones = {};
const steps = [];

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
    const shown = text === RIF ? "el RIF entero" : text;
    const hint = button(`${index + 1}. ${text in PINS ? "📍 " : ""}${shown}`, () => {
      steps.forEach((step, other) => step.classList.toggle("next", other === index + 1));
      say(key, text);
    });
    steps.push(hint);
    phones[key].querySelector(".hints").append(hint);
  }
  steps[0].classList.add("next");
  for (const [key, texts] of Object.entries(EXTRAS)) {
    phones[key].querySelector(".hints").append(...texts.map((t) => button(t, () => say(key, t))));
  }
}

function addPlayer() {
  const player = document.querySelector("#play");
  let timer = null;
  const play = () => {
    const next = document.querySelector(".hints .next");
    player.hidden = !next;
    next?.click();
    timer = next && setTimeout(play, STEP_MS);
  };
  player.onclick = () => {
    player.textContent = timer ? "▶ Seguir" : "⏸ Pausa";
    if (!timer) return play();
    clearTimeout(timer);
    timer = null;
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
}

const read = async (path) => (await fetch(path)).json();

Object.entries(await read("/demo/cast")).forEach((entry) => addPhone(...entry));
addHints();
addPlayer();
try {
  for (let seen = 0; ; await new Promise((resume) => setTimeout(resume, 300))) {
    const messages = await read(`/demo/messages?after=${seen}`);
    seen += messages.length;
    messages.forEach(show);
  }
} catch {
  document.querySelector("#offline").hidden = false;
}
