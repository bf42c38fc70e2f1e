// Finding elements, with their types.

/**
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} root @param {string} selector @param {new () => T} [kind]
 * @returns {T[]}
 */
export function all(root, selector, kind) {
  return /** @type {T[]} */ ([...root.querySelectorAll(selector)].filter((element) => element instanceof (kind ?? HTMLElement)));
}

/**
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} root @param {string} selector @param {new () => T} [kind]
 */
export function one(root, selector, kind) {
  const [element] = all(root, selector, kind);
  if (!element) throw new Error(`The markup has no ${selector}.`);
  return element;
}

/** The element at or round an event's target that matches. @param {Event} event @param {string} selector */
export function within({ target }, selector) {
  const element = target instanceof Element ? target.closest(selector) : null;
  return element instanceof HTMLElement ? element : null;
}

/** The event's target, if it is an input of this type with a name. @param {Event} event @param {string} type */
export function inputOf({ target }, type) {
  return target instanceof HTMLInputElement && target.type === type && target.name ? target : null;
}

/**
 * Assign only what differs, so that the browser has nothing to redo.
 * @template T @template {keyof T} K
 * @param {T} element @param {K} property @param {T[K]} value
 */
export function set(element, property, value) {
  if (element[property] !== value) element[property] = value;
}

/** @param {number} x @param {number} low @param {number} high */
export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
