// The server draws every form and knows what it means. This only carries the fields there and back, and keeps them.
const form = document.getElementById("work");
const page = form?.dataset.page;
const byId = (id) => document.getElementById(id);
const fields = (source = form) => Object.fromEntries(new FormData(source));

async function ask(path, body) {
  const isFiles = body instanceof FormData;
  const headers = { "X-Reportgen": "1", ...(isFiles ? {} : { "Content-Type": "application/json" }) };
  const request = body ? { method: "POST", headers, body: isFiles ? body : JSON.stringify(body) } : {};
  const response = await fetch(path, request).catch(() => {
    throw new Error("Сервер не отвечает. Запустите его снова: всё набранное сохранено.");
  });
  const answer = response.headers.get("Content-Type")?.includes("json") ? await response.json() : await response.text();
  if (!response.ok) throw new Error(answer.error ?? (response.status === 413 ? "Файл слишком велик." : "Запрос не удался."));
  return answer;
}

addEventListener("unhandledrejection", ({ reason }) => Object.assign(byId("alert"), { textContent: reason.message, hidden: false }));
for (const kind of ["pointerdown", "keydown"]) addEventListener(kind, () => (byId("alert").hidden = true));

function keep() {
  try {
    localStorage.setItem(location.pathname, JSON.stringify(fields()));
  } catch {
    Promise.reject(new Error("Браузер не может запомнить данные: сохраните задание в файл."));
  }
}

// Runs one at a time, and once more if it was called meanwhile.
function latest(work) {
  let isBusy = false;
  let isDue = false;
  return async () => {
    isDue = true;
    if (isBusy) return;
    isBusy = true;
    try {
      while (isDue) {
        isDue = false;
        await work();
      }
    } finally {
      isBusy = false;
    }
  };
}

function markOf(path) {
  for (; path; path = path.replace(/\/?[^/]*$/, "")) if (byId(`${path}:mark`)) return byId(`${path}:mark`);
}

function unfold(element) {
  for (let box = element; (box = box.parentElement?.closest("details")); ) box.open = true;
}

const typeset = latest(async () => {
  const { formulas } = await ask("/note/formulas", { fields: fields() });
  for (const output of form.querySelectorAll("[data-formula]")) output.innerHTML = formulas[output.dataset.formula] ?? "";
});

const preview = latest(async () => {
  const { html, marks } = await ask("/note/preview", { fields: fields() });
  byId("preview").innerHTML = html;
  byId("preview").removeAttribute("aria-busy");
  for (const old of form.querySelectorAll(".mark")) old.replaceChildren();
  for (const old of form.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  for (const { path, message, hint, level } of marks) {
    const text = Object.assign(document.createElement("p"), { className: `note ${level}`, textContent: hint ? `${message};\n${hint}` : message });
    markOf(path)?.append(text);
    unfold(text);
    if (level === "error") byId(path)?.setAttribute("aria-invalid", "true");
  }
});

let timer;
function changed(delay) {
  keep();
  if (page !== "note") return;
  byId("preview").setAttribute("aria-busy", "true");
  typeset();
  clearTimeout(timer);
  timer = setTimeout(preview, delay);
}

async function draw(action = {}, given = fields()) {
  const focused = document.activeElement?.id;
  const open = [...form.querySelectorAll("details[open]")].map((box) => box.id);
  form.inert = true; // what was typed now would be overwritten
  try {
    form.innerHTML = await ask(`/${page}/form`, { fields: given, action: { ...action, page: location.pathname } });
  } finally {
    form.inert = false;
  }
  const address = form.querySelector("[data-address]")?.dataset.address;
  if (address) history.replaceState(null, "", address);
  for (const id of open) byId(id)?.setAttribute("open", "");
  const table = action.path?.replace(/\/\d+$/, "");
  const added = action.do === "add" && byId(`${action.path}:add`).parentElement.previousElementSibling.lastElementChild;
  (added?.querySelector?.("input:not([type=hidden]), select") ?? byId(focused) ?? byId(`${table}:add`))?.focus();
  changed(0);
}

const follow = latest(async () => {
  for (let done = false; !done; await new Promise((wake) => setTimeout(wake, done ? 0 : 400))) {
    const state = await ask(`/${page}/job/state`);
    if (follow.shown !== state.html) byId("result").innerHTML = follow.shown = state.html;
    done = state.done;
  }
});

function files(input) {
  const body = new FormData();
  for (const file of input.files) body.append("files", file);
  input.value = "";
  return body;
}

const actions = {
  async upload(input) {
    const given = files(input).getAll("files");
    const set = {};
    try {
      for (const file of given) {
        const body = new FormData();
        body.append("files", file);
        const { names } = await ask(`/${page}/upload`, body);
        if (input.dataset.path) set[input.dataset.path] = names[0];
      }
    } finally {
      await draw({}, { ...fields(), ...set });
    }
  },
  open: async (input) => draw({ do: "open", ...(await ask("/note/open", files(input))) }),
  async discard(button) {
    await ask(`/${page}/discard`, { action: { ...button.dataset } });
    await draw();
  },
  async save() {
    const { name, text } = await ask("/note/spec", { fields: fields() });
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([text])), download: name }).click();
  },
  async start(button) {
    await ask(`/${page}/start`, { fields: fields(), action: { ...button.dataset } });
    const result = byId("result");
    result.classList.add("started");
    result.focus({ preventScroll: true });
    result.scrollIntoView();
    await follow();
  },
  show({ dataset: { path } }) {
    const place = byId(path) ?? byId(`${path}/@`) ?? markOf(path);
    if (!place) return;
    unfold(place);
    place.scrollIntoView({ block: "center" });
    place.focus({ preventScroll: true });
  },
  tick() {
    const boxes = [...form.querySelectorAll("[type=checkbox]")];
    const isOn = !boxes.every((box) => box.checked);
    for (const box of boxes) box.checked = isOn;
    keep();
  },
};
const act = (element) => (actions[element.dataset.do] ?? (() => draw({ ...element.dataset })))(element);

byId("enter")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  await ask("/variants/enter", { fields: fields(event.target) });
  location.reload();
});

if (form) {
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("click", (event) => {
    const button = event.target.closest("button[data-do], a[data-do]");
    if (!button) return;
    event.preventDefault();
    if (!button.dataset.confirm || confirm(button.dataset.confirm)) act(button);
  });
  form.addEventListener("change", ({ target }) => target.dataset.do && act(target));
  form.addEventListener("input", ({ target }) => {
    if (target.dataset.picture) {
      const picture = target.parentElement.querySelector("img");
      picture.hidden = !target.value;
      if (target.value) picture.src = `${target.dataset.picture}${encodeURIComponent(target.value)}.svg`;
    }
    if (!target.dataset.do) changed(250);
  });
  form.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
    const isGrid = text.includes("\t") || (text.includes("\n") && event.target.tagName === "INPUT");
    if (!isGrid || !event.target.closest("[data-paste]")) return;
    event.preventDefault();
    draw({ do: "paste", path: event.target.name, text });
  });
  draw({}, JSON.parse(localStorage.getItem(location.pathname) ?? "{}"));
  follow();
}
