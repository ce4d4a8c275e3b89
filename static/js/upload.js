// The Files page. The server keeps nothing, so every request carries the log.

const byId = (id) => document.getElementById(id);

const CHOICES_FOR_ONE_FILE = "from columns quat_order unit time time_unit encoding first_row".split(
  " ",
);

let running = null;
let source = null;

/** Posts the log to a link, showing the progress. An upload still under way is dropped. */
export function sendWithLog(url) {
  const [file, progress] = [byId("file").files[0], byId("progress")];
  const body = new FormData();
  if (file) body.append("file", file);
  else body.append("rows", byId("rows").value);

  running?.abort();
  const request = new XMLHttpRequest();
  running = request;
  request.upload.onprogress = ({ loaded, total }) => {
    // With no value the bar shows that the server is at work.
    if (loaded < total) progress.value = loaded / total;
    else progress.removeAttribute("value");
  };
  return new Promise((resolve, reject) => {
    request.onload = () => resolve({ status: request.status, text: request.responseText });
    request.onabort = () => resolve({ dropped: true });
    request.onerror = reject;
    request.onloadend = () => {
      progress.hidden = true;
    };
    Object.assign(progress, { hidden: false, value: 0 });
    request.open("POST", url);
    request.send(body);
  });
}

/** The newest of a file, pasted rows and the sample is the log. */
function useOnly(newest) {
  source = newest;
  if (source !== "file") byId("file").value = "";
  if (source !== "rows") byId("rows").value = "";
  if (source !== "sample") document.querySelector("[name=sample]")?.remove();
}

/** Choices made for one log would misread the next in silence. */
function forgetLog() {
  if (!byId("counts")) return;
  for (const result of document.querySelectorAll("[data-result]")) result.replaceChildren();
  for (const name of CHOICES_FOR_ONE_FILE) byId(`field-${name}`).value = "";
  document.querySelector("[name=force_unit]")?.remove();
}

function refuseIfTooLarge(event) {
  const input = byId("file");
  const tooLarge = input.files[0]?.size > Number(input.dataset.limit);
  byId("too-large").hidden = !tooLarge;
  if (!tooLarge) return;
  input.value = "";
  event.stopPropagation();
}

export function startUploading() {
  byId("file").addEventListener("input", refuseIfTooLarge);
  byId("tool").addEventListener("input", ({ target, inputType }) => {
    if (target.id !== "file" && target.id !== "rows") return;
    const typedIntoTheSameRows = source === "rows" && inputType && inputType !== "insertFromPaste";
    if (!typedIntoTheSameRows) forgetLog();
    useOnly(target.id);
  });
  byId("sample").addEventListener("click", () => useOnly("sample"));
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").classList.toggle("over", type === "dragover");
      if (type !== "drop") return;
      byId("file").files = event.dataTransfer.files;
      byId("file").dispatchEvent(new Event("input", { bubbles: true }));
    });
  }
}
