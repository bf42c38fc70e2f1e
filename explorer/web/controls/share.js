// The Share menu's work in the browser: the clipboard, saving a file, and opening one.

const LARGEST_FILE = 1e6;

export function download(blob, filename) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function listenToShare(find, { address, viewer, send, values }) {
  const [link, copy, file] = ["#address", "#copy", "[type=file]"].map(find);
  find("#share").addEventListener("beforetoggle", () => ([link.value, copy.textContent] = [address.full, "Copy link"]));
  copy.onclick = async () => {
    link.value = address.full;
    link.select();
    // A page served to a class over plain HTTP has no clipboard object.
    const copied = await navigator.clipboard?.writeText(link.value).then(() => true, () => false);
    copy.textContent = copied || document.execCommand("copy") ? "Copied" : "Press Ctrl-C";
  };
  find("#snapshot").disabled = !viewer.faces;
  find("#snapshot").onclick = () => viewer.snapshot((blob) => download(blob, `${values.page}-3d.png`));
  find("#open").onclick = () => file.click();
  file.onchange = async () => {
    if (file.files.length) send("open", await file.files[0].slice(0, LARGEST_FILE).text());
    file.value = "";
    find("#share").hidePopover();
  };
}
