"use strict";

const ROW_HEIGHT = 34;
const SPARE_ROWS = 8;
const TYPING_PAUSE = 80;

const $ = (id) => document.getElementById(id);

/** Strings become text nodes. Nothing here parses HTML, so no route or request can add markup. */
function el(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

async function getJson(query, signal) {
  // The origin leaves out a user and password in the page's address, which fetch would refuse.
  const address = location.origin + location.pathname + query;
  const response = await fetch(address, { headers: { Accept: "application/json" }, signal });
  if (response.redirected) throw new Error("The server asks you to sign in. Reload the page.");
  if (response.status === 400) throw new Error("This is not a URL that Beacon can explain.");
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

// Parts of a route

const methodsOf = (route) => (route.methods.length ? route.methods : ["ANY"]);
const keyOf = (route) => JSON.stringify([route.methods, route.domain, route.path, route.source, route.options]);
const CONDITIONS = ["produces", "consumes", "headers", "query", "version"];
const conditionsOf = ({ options }) => CONDITIONS.filter((key) => options?.[key]).map((key) => `${key} ${options[key]}`);
const chips = (texts) => texts.map((text) => el("span", "chip", text));
const pairs = (map) => chips(Object.entries(map ?? {}).map(([name, value]) => `${name} = ${value}`));

function methods(route) {
  return el("span", "", methodsOf(route).map((method) => el("span", `method ${method}`, method)));
}

function pattern(route) {
  const parts = route.path.split(/((?<!\\)[:*][\p{L}_][\p{L}\p{N}_]*|\{[^/]*?\}+)/u);
  return el("code", "",
    route.secure && el("span", "muted", route.domain ? "https://" : "https:"),
    route.domain && el("span", "muted", route.domain),
    parts.map((part, i) => (i % 2 ? el("span", "param", part) : part)),
    conditionsOf(route).map((text) => el("span", "muted", ` · ${text}`)));
}

function access(route) {
  return el("span", `access mark ${route.access}`, route.auth.join(", ") || route.access);
}

const checks = (auth) => auth.length > 0 && access({ access: "guarded", auth });

function facts(entries) {
  return el("dl", "", Object.entries(entries)
    .filter(([, value]) => value && value.length !== 0)
    .map(([label, value]) => [el("dt", "", label), el("dd", "", value)]));
}

function showDetails(route) {
  $("route").replaceChildren(el("p", "verdict", methods(route), pattern(route)), facts({
    Name: route.name,
    Handler: route.handler,
    Access: access(route),
    Middleware: chips(route.middleware),
    Constraints: pairs(route.constraints),
    Defaults: pairs(route.defaults),
    Attributes: pairs(route.attributes),
    Options: pairs(route.options),
    Declared: route.source,
  }));
  $("details").showModal();
}

/** Fallbacks and when rules are no routes, but they too answer requests and guard them. */
function offerRules({ fallbacks, whens }) {
  const item = (kind, heading, rule, details) => el("li", "", el("span", "reason", kind),
    el("div", "", heading, " ", pattern(rule), " ", el("span", "source", rule.source), el("p", "", details)));
  const count = (items, noun) => items.length && `${items.length} ${noun}${items.length === 1 ? "" : "s"}`;
  $("rules").textContent = [count(fallbacks, "fallback"), count(whens, "when rule")].filter(Boolean).join(", ");
  $("rules").hidden = !$("rules").textContent;
  $("rules").onclick = () => {
    $("route").replaceChildren(el("h2", "", "Fallbacks and when rules"), el("ul", "misses",
      fallbacks.map(({ error, route }) => item("otherwise", el("span", "method", error ?? "ANY"), route,
        [route.handler, " ", chips(route.middleware), access(route)])),
      whens.map((when) => item("when", methods(when), when, [chips(when.middleware), checks(when.auth)]))));
    $("details").showModal();
  };
}

// The table. Only the rows in view are in the document.

const GROUPS = {
  prefix: (route) => "/" + (route.path.split(/[/(]+/)[1] ?? ""),
  domain: (route) => route.domain ?? "every host",
  controller: (route) => route.handler.replace(/^lambda in /, "").split(/::| /)[0],
  access: (route) => route.access,
  file: (route) => route.source.replace(/:\d+$/, ""),
};

let routes = [];
let lines = []; // Routes, and headings of the form { group, size }.
let active = 0;
let winner = null;
const collapsed = new Set();

function arrange() {
  const words = $("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
  const fitting = routes.filter((route) => words.every((word) => route.text.includes(word)));
  let shown = fitting;
  for (const radio of $("access").elements) {
    const ofKind = fitting.filter((route) => radio.value === "all" || route.access === radio.value);
    radio.nextElementSibling.textContent = ofKind.length.toLocaleString("en");
    if (radio.checked) shown = ofKind;
  }
  lines = $("group").value ? grouped(shown, GROUPS[$("group").value]) : shown;
  const total = `${routes.length.toLocaleString("en")} ${routes.length === 1 ? "route" : "routes"}`;
  $("count").textContent = shown.length === routes.length ? total : `${shown.length.toLocaleString("en")} of ${total}`;
  $("empty").hidden = shown.length > 0;
  $("empty").textContent = routes.length ? "No route fits the filter." : "No routes are declared.";
  $("rows").style.height = `${lines.length * ROW_HEIGHT}px`;
  $("grid").ariaRowCount = lines.length + 1;
  draw();
}

function grouped(shown, groupOf) {
  const groups = new Map();
  for (const route of shown) {
    const group = groupOf(route);
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group).push(route);
  }
  return [...groups].flatMap(([group, members]) =>
    [{ group, size: members.length }].concat(collapsed.has(group) ? [] : members));
}

function draw() {
  const { scrollTop, clientHeight } = $("grid");
  const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
  const last = Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS;
  $("rows").replaceChildren(...lines.slice(first, last).map((line, i) => row(line, first + i)));
  $("grid").setAttribute("aria-activedescendant", `line-${active}`);
}

function row(line, index) {
  const element = "group" in line ? headingRow(line) : routeRow(line);
  element.id = `line-${index}`;
  element.role = "row";
  element.ariaRowIndex = index + 2;
  element.style.top = `${index * ROW_HEIGHT}px`;
  element.classList.toggle("active", index === active);
  element.onclick = () => openLine(index);
  for (const cell of element.children) {
    cell.role = "gridcell";
    cell.title = cell.textContent;
  }
  return element;
}

function headingRow({ group, size }) {
  const cell = el("div", "", group, el("span", "muted", size.toLocaleString("en")));
  cell.ariaExpanded = !collapsed.has(group);
  return el("div", "row heading", cell);
}

function routeRow(route) {
  return el("div", route.key === winner ? "row winner" : "row",
    methods(route),
    el("span", "", pattern(route)),
    el("span", "", route.name),
    el("span", "muted", route.handler),
    el("span", "", chips(route.middleware)),
    el("span", "", access(route)),
    el("span", "source", route.source));
}

function openLine(index) {
  const line = lines[index];
  active = index;
  if (!line) return;
  if (!("group" in line)) showDetails(line);
  else if (!collapsed.delete(line.group)) collapsed.add(line.group);
  arrange();
}

function moveTo(index) {
  const grid = $("grid");
  active = Math.max(0, Math.min(lines.length - 1, index));
  // The sticky heading covers one row.
  const least = (active + 2) * ROW_HEIGHT - grid.clientHeight;
  grid.scrollTop = Math.min(active * ROW_HEIGHT, Math.max(least, grid.scrollTop));
  draw();
}

function showReload(reload) {
  if (!reload) return;
  const time = new Date(reload.at).toLocaleString();
  $("reload").textContent = reload.succeeded ? `Reloaded ${time}` : `Reload failed ${time}`;
  if (!reload.succeeded) showProblem(`The last reload failed, so the routes from before it are served.\n\n${reload.error}`);
}

function showProblem(text) {
  $("problem").textContent = text;
  $("problem").hidden = false;
}

async function load() {
  try {
    const table = await getJson("");
    routes = table.routes;
    for (const route of routes) {
      route.key = keyOf(route);
      route.text = [methodsOf(route), route.domain, route.path, route.name, route.handler, route.middleware,
        route.auth, conditionsOf(route), route.source].flat().join(" ").toLowerCase();
    }
    const known = new Set([...$("method").options].map((option) => option.value));
    for (const method of new Set(routes.flatMap((route) => route.methods))) {
      if (!known.has(method)) $("method").add(new Option(method));
    }
    const letters = routes.reduce((most, route) => Math.max(most, route.methods.join(" ").length), 8);
    $("grid").style.setProperty("--methods", `${Math.min(letters, 20) * 7.2}px`);
    showReload(table.lastReload);
    offerRules(table);
    arrange();
  } catch (error) {
    $("count").textContent = "";
    showProblem(`The routes could not be loaded. ${error.message}`);
  }
}

// Explaining a request. The server does all the matching.

const ERRORS = {
  NOT_FOUND_ERROR: "No Beacon route fits",
  METHOD_NOT_ALLOWED: "The path is served, but not for this method",
  SECURE_ERROR: "The route serves only HTTPS",
  CONTROLLER_RESOLVE_ERROR: "The controller has no such method",
  WHERE_REGEX_ERROR: "A constraint refused a value",
  REST_RESOLVE_ERROR: "The resource lacks this action",
};

let asking = null;
let pause = 0;

function verdict({ found, route, status, error, redirect }) {
  if (found) return [el("span", "status ok", "Found"), methods(route), pattern(route)];
  const badge = el("span", `status ${error && !redirect ? "failed" : "moved"}`, String(status));
  if (redirect) return [badge, "Redirected to", el("code", "", redirect)];
  if (error === "NOT_FOUND_ERROR" && status !== 404) return [badge, "Routes fit, but for their conditions"];
  return [badge, error ? ERRORS[error] : "Beacon answers OPTIONS by itself"];
}

function outcome(answer) {
  const { route, found } = answer;
  return el("div", "", el("p", "verdict", verdict(answer)), facts({
    Route: route && !found && pattern(route),
    Handler: found && [route.handler, " ", el("span", "source", route.source)],
    Fallback: answer.fallback,
    Allow: answer.allowedMethods.join(", "),
    Parameters: chips(Object.entries(answer.params).map(([name, value]) => `${name} = ${JSON.stringify(value)}`)),
    Middleware: chips(answer.middleware),
    Access: checks(answer.auth) || (route && access(route)),
  }));
}

function nearMisses(misses) {
  const items = misses.map(({ route, reason, detail }) => el("li", "",
    el("span", "reason", reason.toLowerCase().replace("_", " ")),
    el("div", "", methods(route), " ", pattern(route), " ", el("span", "source", route.source), el("p", "", detail))));
  return el("div", "", el("h2", "", "Near misses"),
    items.length ? el("ul", "misses", items) : el("p", "muted", "No other route came close."));
}

async function explain() {
  asking?.abort();
  const { signal } = (asking = new AbortController());
  const typed = $("url").value.trim();
  const url = /^(\/|https?:)/i.test(typed) ? typed : `/${typed}`;
  const query = typed && `?${new URLSearchParams({ method: $("method").value, url })}`;
  history.replaceState(null, "", query || "?");
  let parts = [];
  let route = null;
  try {
    if (query) {
      const answer = await getJson(query, signal);
      parts = [outcome(answer), nearMisses(answer.nearMisses)];
      route = answer.route;
    }
  } catch (error) {
    parts = [el("p", "muted", error.message)];
  }
  if (signal.aborted) return;
  $("answer").replaceChildren(...parts);
  winner = route && keyOf(route);
  draw();
}

// Input

function rearrange() {
  active = 0;
  $("grid").scrollTop = 0;
  arrange();
}

$("filter").oninput = $("access").onchange = rearrange;
$("group").onchange = () => {
  collapsed.clear();
  rearrange();
};
$("filter").onkeydown = (event) => {
  if (event.key !== "ArrowDown" && event.key !== "Enter") return;
  event.preventDefault();
  $("grid").focus();
};

$("grid").onscroll = draw;
new ResizeObserver(draw).observe($("grid"));
$("grid").onkeydown = (event) => {
  const page = Math.floor($("grid").clientHeight / ROW_HEIGHT) - 1;
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[event.key];
  if (step) moveTo(active + step);
  else if (event.key === "Enter" || event.key === " ") openLine(active);
  else return;
  event.preventDefault();
};

$("method").onchange = explain;
$("url").oninput = () => {
  clearTimeout(pause);
  pause = setTimeout(explain, TYPING_PAUSE);
};
$("url").form.onsubmit = (event) => {
  event.preventDefault();
  explain();
};

document.onkeydown = (event) => {
  const typing = event.target.matches("#url, #filter, select");
  if (typing && event.key === "Escape") $("grid").focus();
  const box = { "/": $("filter"), e: $("url") }[event.key];
  if (!box || typing || $("details").open || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  box.focus();
  box.select();
};

load().then(() => {
  const asked = new URLSearchParams(location.search);
  if (!asked.has("url")) return;
  $("url").value = asked.get("url");
  $("method").value = asked.get("method")?.toUpperCase() ?? "GET";
  $("method").value ||= "GET";
  explain();
});
