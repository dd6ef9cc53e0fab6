// A click that follows typing waits until the server has the typing, and is then made again.
// Otherwise a tab removes a table before the table has sent its edit, and a download is of the run before.
(() => {
  if (window.riskcoreTypingFirst) return;
  window.riskcoreTypingFirst = true;

  const EDITORS = "[data-testid=stTextInput], [data-testid=stTextArea], [data-testid=stDataFrame], #portal";
  const CONTROLS = "button, a, [role=tab], [data-testid=stCheckbox] label, [data-testid=stRadio] label";
  const SENDING_MS = 450; // A table holds an edit back for 150 ms, and then the run has to begin.
  const POLL_MS = 30;

  let open = null; // The box that holds text not yet entered.
  let sentAt = null; // When an edit last left, until its run has ended.
  let held = null; // The control whose click is waiting.
  let pressed = null; // The control under a press that is being kept from the page.

  const running = () => document.querySelector("[data-testid=stApp]")?.dataset.testScriptState === "running";
  const inEditor = (node) => node instanceof Element && node.closest(EDITORS);

  function sent() {
    const watching = sentAt !== null;
    [open, sentAt] = [null, performance.now()];
    if (!watching) watch();
  }

  function watch() {
    if (performance.now() - sentAt < SENDING_MS || running()) return setTimeout(watch, POLL_MS);
    const control = held;
    [sentAt, held] = [null, null];
    if (control) redrawn(control)?.click();
  }

  function redrawn(control) {
    if (control.isConnected) return control;
    return [...document.querySelectorAll(CONTROLS)].find((each) => each.textContent === control.textContent);
  }

  function enter() {
    // A table's cell is entered by a press outside it, and a field by losing the focus.
    for (const type of ["pointerdown", "mousedown"]) {
      document.body.dispatchEvent(new PointerEvent(type, { bubbles: true }));
    }
    document.activeElement?.blur();
    sent();
  }

  function hold(event) {
    if (!event.isTrusted) return;
    if (event.type === "pointerdown" || (event.type === "click" && event.detail === 0)) {
      const control = event.button === 0 && !inEditor(event.target) && event.target.closest?.(CONTROLS);
      pressed = control && (open || sentAt !== null) ? control : null;
      if (pressed) {
        held = pressed;
        if (open) enter();
      } else if (open && !inEditor(event.target)) sent();
    }
    if (!pressed) return;
    event.stopImmediatePropagation();
    event.preventDefault();
  }

  function typed(event) {
    const editor = inEditor(event.target);
    if (!editor) return;
    const onGrid = editor.matches("[data-testid=stDataFrame]");
    if (event.type === "focusout") {
      if (open === event.target) sent();
    } else if (event.key === "Enter" && editor.matches("[data-testid=stTextInput]")) sent();
    else if (onGrid) sent(); // A paste, a deletion, or the first key of a cell.
    else if (event.type === "input" || editor.matches("#portal")) open = event.target;
  }

  for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"]) {
    window.addEventListener(type, hold, true);
  }
  for (const type of ["input", "keydown", "paste", "focusin", "focusout"]) {
    window.addEventListener(type, typed, true);
  }
})();
