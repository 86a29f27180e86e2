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
  if (response.status === 400) throw new Error(await reasonOf(response));
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

/** A 400 may also come from the container or a proxy, and then has no message of Beacon's. */
async function reasonOf(response) {
  const body = await response.json().catch(() => ({}));
  return body.message || "The server answered 400.";
}

// Parts of an endpoint. That of a route has the route's fields too.

const methodsOf = (route) => (route.methods.length ? route.methods : ["ANY"]);
const keyOf = (route) => JSON.stringify([route.methods, route.domain, route.path, route.handler, route.source, route.options]);
const inWords = (constant) => constant.toLowerCase().replace("_", " ");
const count = (size, noun) => `${size.toLocaleString("en")} ${noun}${size === 1 ? "" : "s"}`;
const AUDIENCES = {
  ANYONE: "An anonymous caller may get to the handler.",
  SIGNED_IN: "Any signed-in caller may get to the handler, and no anonymous one.",
  RESTRICTED: "Only some signed-in callers may get to the handler.",
  NOBODY: "No one may get to the handler.",
  UNKNOWN: "The application's own code decides, and nothing else keeps an anonymous caller out.",
};
const KINDS = {
  ROUTE: "Beacon route",
  ANNOTATED: "Annotated method",
  FUNCTIONAL: "Functional route",
  VIEW: "View controller",
  ACTUATOR: "Actuator",
  STATIC: "Static files",
  REPOSITORY: "Repository",
  SERVLET: "Servlet",
  WEBSOCKET: "WebSocket",
  FALLBACK: "Fallback",
  OTHER: "Other handler",
};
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

const audience = (endpoint) => el("span", `access mark ${endpoint.audience}`, inWords(endpoint.audience));
const rulesOf = ({ rules }) => (rules.length ? rules : ["no rule"]);

/** Who can reach an endpoint, and why. */
const audienceFacts = (endpoint) => endpoint && {
  Audience: [audience(endpoint), " ", el("span", "muted", AUDIENCES[endpoint.audience])],
  Because: rulesOf(endpoint).map((rule) => el("p", "", el("code", "", rule))),
};

function showDialog(...parts) {
  $("route").replaceChildren(...parts.flat());
  $("details").showModal();
}

function facts(entries) {
  return el("dl", "", Object.entries(entries)
    .filter(([, value]) => value && value.length !== 0)
    .map(([label, value]) => [el("dt", "", label), el("dd", "", value)]));
}

function showDetails(route) {
  showDialog(el("p", "verdict", methods(route), pattern(route)), facts({
    Kind: KINDS[route.kind],
    Name: route.name,
    Handler: route.handler,
    ...audienceFacts(route),
    "Own checks": route.access && access(route),
    Middleware: chips(route.middleware),
    Constraints: pairs(route.constraints),
    Defaults: pairs(route.defaults),
    Attributes: pairs(route.attributes),
    Options: pairs(route.options),
    Declared: route.source,
  }));
}

/** Fallbacks and when rules are no routes, but they too answer requests and guard them. */
function offerRules({ fallbacks, whens }) {
  const item = (kind, heading, rule, details) => el("li", "", el("span", "reason", kind),
    el("div", "", heading, " ", pattern(rule), " ", el("span", "source", rule.source), el("p", "", details)));
  $("rules").textContent = [[fallbacks, "fallback"], [whens, "when rule"]]
    .filter(([items]) => items.length).map(([items, noun]) => count(items.length, noun)).join(", ");
  $("rules").hidden = !$("rules").textContent;
  $("rules").onclick = () => showDialog(el("h2", "", "Fallbacks and when rules"), el("ul", "misses",
    fallbacks.map(({ error, route }) => item("otherwise", el("span", "method", error ?? "ANY"), route,
      [route.handler, " ", chips(route.middleware), access(route)])),
    whens.map((when) => item("when", methods(when), when, [chips(when.middleware), checks(when.auth)]))));
}

function offerFindings(findings) {
  $("findings").textContent = count(findings.length, "security finding");
  $("findings").hidden = !findings.length;
  $("findings").onclick = () =>
    showDialog(el("h2", "", "Findings"), findings.map((finding) => el("p", "note", finding)));
}

// The table. Only the rows in view are in the document.

const GROUPS = {
  prefix: (route) => "/" + (route.path.split(/[/(]+/)[1] ?? ""),
  domain: (route) => route.domain ?? "every host",
  controller: (route) => route.handler.replace(/^lambda in /, "").split(/::| /)[0],
  audience: (route) => inWords(route.audience),
  kind: (route) => KINDS[route.kind],
  access: (route) => route.access ?? KINDS[route.kind],
  file: (route) => route.source?.replace(/:\d+$/, "") ?? KINDS[route.kind],
};

let endpoints = [];
let lines = []; // Endpoints, and headings of the form { group, size }.
let active = 0;
let winner = null;
const collapsed = new Set();

function arrange() {
  const words = $("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
  const kind = $("kind").value;
  const fitting = endpoints.filter((endpoint) => (!kind || kind === endpoint.kind || kind === endpoint.access)
    && words.every((word) => endpoint.text.includes(word)));
  let shown = fitting;
  for (const radio of $("audience").elements) {
    const chosen = fitting.filter((endpoint) => radio.value === "all" || endpoint.audience === radio.value);
    radio.nextElementSibling.textContent = chosen.length.toLocaleString("en");
    if (radio.checked) shown = chosen;
  }
  lines = $("group").value ? grouped(shown, GROUPS[$("group").value]) : shown;
  const total = count(endpoints.length, "endpoint");
  $("count").textContent = shown.length === endpoints.length ? total : `${shown.length.toLocaleString("en")} of ${total}`;
  $("empty").hidden = shown.length > 0;
  $("empty").textContent = "No endpoint fits the filter.";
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
    el("span", "", audience(route)),
    el("span", "muted", route.because),
    el("span", "source", (route.source ?? KINDS[route.kind]).split(/(?=:\d+$)/).map((part) => el("span", "", part))));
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

/** The routes in the order of their declaration, and then the other endpoints. */
function endpointsOf(table) {
  const all = table.endpoints.map((endpoint) => ({ middleware: [], ...endpoint, ...table.routes[endpoint.route] }));
  for (const endpoint of all) {
    endpoint.key = keyOf(endpoint);
    const reasons = endpoint.access === "public" ? [...endpoint.rules, "marked public"] : rulesOf(endpoint);
    // The column is narrow, so a rule that keeps no one out gives way to one that does.
    endpoint.because = reasons.filter((rule) => endpoint.audience === "ANYONE" || rule !== "chain: permitAll").join("; ");
    endpoint.text = [methodsOf(endpoint), endpoint.domain, endpoint.path, endpoint.name, endpoint.handler,
      endpoint.middleware, reasons, endpoint.access, conditionsOf(endpoint), endpoint.source, KINDS[endpoint.kind],
      inWords(endpoint.audience), endpoint.audience === "ANYONE" ? "public" : ""].flat().join(" ").toLowerCase();
  }
  return all.sort((one, other) => (one.route ?? all.length) - (other.route ?? all.length));
}

function offerKinds() {
  const routesBy = { guarded: "Guarded route", public: "Public route", unmarked: "Unmarked route" };
  for (const [value, label] of Object.entries({ ...KINDS, ...routesBy })) {
    if (endpoints.some(({ kind, access }) => value === kind || value === access)) $("kind").add(new Option(label, value));
  }
}

function offerMethod(method) {
  if (![...$("method").options].some((option) => option.value === method)) $("method").add(new Option(method));
}

async function load() {
  try {
    const table = await getJson("");
    endpoints = endpointsOf(table);
    offerKinds();
    new Set(endpoints.flatMap((endpoint) => endpoint.methods)).forEach(offerMethod);
    const letters = endpoints.reduce((most, route) => Math.max(most, route.methods.join(" ").length), 9);
    $("grid").style.setProperty("--methods", `${Math.min(letters, 20) * 7.2}px`);
    if (!endpoints.some(({ name }) => name)) $("grid").style.setProperty("--name", "0px");
    if (!endpoints.some(({ middleware }) => middleware.length)) $("grid").style.setProperty("--middleware", "0px");
    showReload(table.lastReload);
    offerRules(table);
    offerFindings(table.findings);
    arrange();
  } catch (error) {
    $("count").textContent = "";
    showProblem(`The endpoints could not be loaded. ${error.message}`);
  }
}

// Explaining a request. The server does all the matching.

const METHOD_FIRST = /^([a-z][\w-]*)\s+(?!-H\s)/i;
const HOST_FIRST = /^(localhost(?=[/?]|$)|([\w.-]+|\[[\da-f:]+\]):\d+(?=[/?]|$)|(([\w-]+\.)+[a-z]+|(\d+\.){3}\d+)(?=\/))/i;

let asking = null;
let pause = 0;

function verdict({ route, finders, outcome: { by, endpoint, status, verdict } }) {
  if (status) return [el("span", `status ${status < 400 ? "moved" : "failed"}`, String(status)), verdict];
  if (by === "FILTER") return [el("span", "status moved", "Filter"), verdict];
  const serving = by === "BEACON" ? route : endpoint;
  const badge = Object.keys(finders).length ? el("span", "status unsure", "Found or 404") : el("span", "status ok", "Found");
  return [badge, serving && [methods(serving), pattern(serving)]];
}

function factsOfRoute({ route, found, fallback, params, finders, middleware, auth, outcome }) {
  return {
    Route: route && !found && pattern(route),
    Handler: found && [route.handler, " ", el("span", "source", route.source)],
    Fallback: fallback,
    Parameters: chips(Object.entries(params).map(([name, value]) => `${name} = ${JSON.stringify(value)}`)),
    Finders: Object.entries(finders).map(([name, finder]) =>
      el("p", "", finder, " ", el("span", "muted", `looks up ${name}. If it finds nothing, the answer is 404.`))),
    Middleware: chips(middleware),
    "Own checks": auth.length ? !outcome.endpoint && checks(auth) : route && access(route),
  };
}

function answerOf(answer) {
  const { by, endpoint, allowedMethods, notes } = answer.outcome;
  const handler = by === "BEACON" ? factsOfRoute(answer)
    : { Handler: endpoint && [endpoint.handler, " ", el("span", "source", KINDS[endpoint.kind])] };
  return el("div", "",
    el("p", "verdict", verdict(answer)),
    facts({
      ...handler,
      Allow: allowedMethods.join(", "),
      ...audienceFacts(endpoint),
      "Read as": el("code", "muted", answer.readAs),
    }),
    notes.map((note) => el("p", "note", note)));
}

function nearMisses(misses) {
  const items = misses.map(({ route, endpoint, reason, detail }) => el("li", "",
    el("span", "reason", inWords(reason)),
    el("div", "", methods(endpoint), " ", pattern({ ...route, ...endpoint }), " ",
      el("span", "source", route?.source ?? endpoint.handler), el("p", "", detail))));
  return el("div", "", el("h2", "", "Near misses"),
    items.length ? el("ul", "misses", items) : el("p", "muted", "Nothing else came close."));
}

function chooseMethod(method) {
  offerMethod(method.toUpperCase());
  $("method").value = method.toUpperCase();
}

/** A word with a dot and no path may be a host or a file. It is a host if it ends as a route's domain does. */
function isKnownHost(url) {
  const word = url.split(/[/?\s]/)[0].toLowerCase();
  const endings = new Set(endpoints.map(({ domain }) => /(\.[a-z][\w-]*)(:\d+)?$/i.exec(domain ?? "")?.[1]));
  return word.endsWith(".localhost") || endings.has(word.slice(word.lastIndexOf(".")));
}

/** People also type "GET /photos", "localhost:8080/photos" and "photos". */
function typedUrl() {
  const typed = $("url").value.trim();
  const method = METHOD_FIRST.exec(typed)?.[1];
  if (method) chooseMethod(method);
  const url = typed.replace(METHOD_FIRST, "");
  if (!url || /^(\/|https?:)/i.test(url)) return url;
  return HOST_FIRST.test(url) || isKnownHost(url) ? `${location.protocol}//${url}` : `/${url}`;
}

async function explain() {
  asking?.abort();
  const { signal } = (asking = new AbortController());
  const url = typedUrl();
  const query = url && `?${new URLSearchParams({ method: $("method").value, url })}`;
  history.replaceState(null, "", query || "?");
  let parts = [];
  let serving = null;
  try {
    if (query) {
      const answer = await getJson(query, signal);
      const { outcome } = answer;
      parts = [answerOf(answer), nearMisses([...answer.nearMisses, ...outcome.nearMisses])];
      serving = outcome.by === "BEACON" ? answer.route : outcome.endpoint;
    }
  } catch (error) {
    parts = [el("p", "muted", error.message)];
  }
  if (signal.aborted) return;
  $("answer").replaceChildren(...parts);
  winner = serving && keyOf(serving);
  draw();
}

// Input

function rearrange() {
  active = 0;
  $("grid").scrollTop = 0;
  arrange();
}

for (const radio of $("audience").elements) radio.parentElement.title = AUDIENCES[radio.value] ?? "";
$("filter").oninput = $("audience").onchange = $("kind").onchange = rearrange;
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

$("method").onchange = () => {
  $("url").value = $("url").value.trim().replace(METHOD_FIRST, "");
  explain();
};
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
  if (typing && event.key === "Escape") {
    // The browser would empty the filter's box, and leave the table filtered.
    event.preventDefault();
    $("grid").focus();
  }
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
  chooseMethod(asked.get("method") || "GET");
  explain();
});
