// Everything around the picture. Text from a design is only ever set as text.

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, properties = {}) {
  return Object.assign(document.createElement(tag), properties);
}

/**
 * Fills a box, and hides it if there is nothing to say.
 * @param {string} id
 * @param {string} [text]
 */
function say(id, text = "") {
  Object.assign(byId(id), { textContent: text, hidden: !text });
}

/** @type {(value?: Value) => string} */
const asText = (value) => (typeof value === "string" ? value : JSON.stringify(value) || "");

/**
 * @param {NonNullable<Parameter["range"]>} range
 * @param {string} text
 * @returns {HTMLInputElement}
 */
function sliderFor({ min, max, step, excludes }, text) {
  const whole = [min, max, Number(text)].every(Number.isInteger) && max - min > 2;
  const notch = step || (whole ? 1 : 10 ** Math.floor(Math.log10((max - min) / 50)));
  const [low, high] = [min === excludes ? min + notch : min, max === excludes ? max - notch : max];
  return make("input", { type: "range", min: `${low}`, max: `${high}`, step: `${notch}`, value: text });
}

/**
 * @param {Parameter} parameter
 * @param {string} text Its value.
 * @param {(text: string) => void} change
 * @returns {(HTMLInputElement | HTMLSelectElement)[]} A field, and a slider if the parameter has a range.
 */
function controlsFor({ value, range, choices }, text, change) {
  if (choices) {
    const menu = make("select");
    menu.append(...choices.map((choice) => make("option", { textContent: asText(choice), value: asText(choice) })));
    return [Object.assign(menu, { value: text, onchange: () => change(menu.value) })];
  }
  const field = make("input", { value: text });
  if (typeof value === "boolean") {
    const onchange = () => change(`${field.checked}`);
    return [Object.assign(field, { type: "checkbox", checked: text === "true", onchange })];
  }
  if (typeof value === "number" || range) Object.assign(field, { type: "number", step: "any" });
  field.onchange = () => change(field.value);
  if (!range) return [field];

  const slider = sliderFor(range, text);
  slider.oninput = () => change((field.value = slider.value));
  field.oninput = () => (slider.value = field.value);
  return [field, slider];
}

/**
 * @param {Parameter} parameter
 * @param {string} text
 * @param {(name: string, text: string) => void} change
 * @returns {HTMLElement}
 */
function rowFor(parameter, text, change) {
  const controls = controlsFor(parameter, text, (typed) => change(parameter.name, typed));
  for (const control of controls) control.setAttribute("aria-label", parameter.name);
  controls[0].id = `parameter-${parameter.name}`;
  const row = make("div", { className: "parameter" });
  row.dataset.kind = JSON.stringify([parameter.name, parameter.description, parameter.range, parameter.choices]);
  row.dataset.text = text;
  row.append(make("label", { textContent: parameter.name, htmlFor: controls[0].id }), ...controls);
  if (parameter.description) row.append(make("small", { textContent: parameter.description }));
  return row;
}

/**
 * @param {Parameter[]} parameters
 * @param {Map<string, string>} settings What the user has chosen.
 * @param {(name: string, text: string) => void} change
 */
function showParameters(parameters, settings, change) {
  const form = byId("parameters");
  const oldRows = /** @type {HTMLElement[]} */ ([...form.children]);
  parameters.forEach((parameter, at) => {
    const setting = settings.get(parameter.name);
    const row = rowFor(parameter, setting === undefined ? asText(parameter.value) : setting, change);
    const old = oldRows[at];
    if (!old) return form.append(row);
    // A control that shows the right value stays, so that it is not pulled from under the pointer.
    if (setting !== undefined) old.dataset.text = setting;
    if (old.dataset.kind !== row.dataset.kind || old.dataset.text !== row.dataset.text) old.replaceWith(row);
  });
  for (const old of oldRows.slice(parameters.length)) old.remove();
}

/** @param {Scene} scene */
function showFacts(scene) {
  say("size", `${scene.size.map((side) => Number(side.toPrecision(5))).join(" × ")} mm`);
  const rows = scene.parts.filter((part) => part.name).map((part) => {
    const swatch = make("span");
    swatch.style.background = `rgb(${part.color.join(",")})`;
    const row = make("li");
    row.append(swatch, part.name);
    return row;
  });
  byId("parts").replaceChildren(...rows);
}

/** @param {Source | undefined} source */
function showSource(source) {
  byId("source").hidden = !source;
  if (!source) return;
  say("place", source.place);
  byId("line").replaceChildren(source.before, make("mark", { textContent: source.call }), source.after);
}
