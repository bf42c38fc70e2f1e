// The one script that Panel is given. It makes modules of the others, which come with the component as text,
// so they need no bundler and no server. An import map would do the same, but marimo takes none.

const IMPORT = /^(import .* from )"prism-explorer\/(.*)";$/gm;
/** @type {Map<string, string>} */
const addresses = new Map();

/** @param {BlobPart[]} parts */
const addressOf = (...parts) => URL.createObjectURL(new Blob(parts, { type: "text/javascript;charset=utf-8" }));

/** The address of a script, in which each import has its own address.
 * @param {string} name @param {Partial<Record<string, string>>} scripts @returns {string} */
function linked(name, scripts) {
  const link = () => (scripts[name] ?? "").replace(IMPORT, (_, start, other) => `${start}"${linked(other, scripts)}";`);
  const address = addresses.get(name) ?? addressOf(link(), `//# sourceURL=prism-explorer/${name}`);
  addresses.set(name, address);
  return address;
}

/** vtk.js, from base64 of gzip. It must not see a notebook's `define`, or it would set no global.
 * @param {string} packed */
async function loadVtk(packed) {
  const bytes = new Blob([Uint8Array.from(atob(packed), (character) => character.charCodeAt(0))]);
  const code = await new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip"))).text();
  const script = Object.assign(document.createElement("script"), { src: addressOf("(function (define) {", code, "\n}).call(window)") });
  await new Promise((onload, onerror) => document.head.append(Object.assign(script, { onload, onerror })));
}

/** @param {{ model: Component }} given */
export async function render(given) {
  const { scripts, packed_vtk: packed } = given.model.esm_constants;
  if (packed && !("vtk" in window)) await loadVtk(packed);
  return (await import(linked("main.js", scripts))).render(given);
}
