// Inlined in markup/document.html, since it must run when nothing else does: Bokeh does not try again
// when its socket never opens, or when a script was lost on the way.

window.addEventListener("load", () => {
  const [SAY_MS, RETRY_MS] = [4000, 9000];
  const stuck = () => typeof Bokeh === "undefined" || !Bokeh.documents.length;
  const retry = async () => {
    if (!stuck()) return;
    const answer = await fetch("favicon.ico", { cache: "no-store", signal: AbortSignal.timeout(3000) }).catch(() => null);
    if (!answer || answer.status >= 500) setTimeout(retry, 1000);
    else if (stuck()) location.reload();
  };
  setTimeout(() => stuck() && document.getElementById("waiting")?.classList.add("stuck"), SAY_MS);
  setTimeout(retry, RETRY_MS);
});
