// Building elements. Strings always become text nodes, never markup.

export const byId = (id) => document.getElementById(id);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on") && value) element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(text, onclick, attributes = {}) {
  return html("button", { type: "button", onclick, ...attributes }, text);
}

const NOTICE_MS = 8000;
let noticeTimer;

/** A remark at the foot of the window. An error stays until it is dismissed. */
export function notify(text, { error = false, lasting = error } = {}) {
  const notice = byId("notice");
  notice.hidden = !text;
  notice.classList.toggle("error", error);
  notice.firstElementChild.textContent = text;
  notice.lastElementChild.onclick = () => notify("");
  clearTimeout(noticeTimer);
  if (text && !lasting) noticeTimer = setTimeout(() => notify(""), NOTICE_MS);
}

/** An action whose failure is shown to the user. */
export const reported =
  (action) =>
  async (...values) => {
    try {
      await action(...values);
    } catch (error) {
      notify(error.message, { error: true });
      if (error instanceof TypeError) throw error; // a fault of the web app, for the console
    }
  };

export function pickFiles(onPicked, { multiple = true, accept = "" } = {}) {
  const picker = Object.assign(byId("picker"), { multiple, accept, value: "" });
  picker.onchange = reported(() => picker.files.length && onPicked([...picker.files]));
  picker.click();
}
