// Inlined in markup/one_file.html, which holds the real page as base64 of gzip. That takes its place.

window.addEventListener("load", async () => {
  const packed = atob(document.getElementById("page")?.textContent ?? "");
  const bytes = new Uint8Array(packed.length).map((_, i) => packed.charCodeAt(i));
  const page = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  document.open();
  document.write(page);
  document.close();
});
