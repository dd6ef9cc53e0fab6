// A click that follows typing waits until the server has the typing, and is then made again.
// Otherwise a tab removes a table before the table has sent its edit, and a download is of the run before.
(() => {
  if (window.riskcoreTypingFirst) return;
  window.riskcoreTypingFirst = true;

  const EDITORS = "[data-testid=stTextInput], [data-testid=stTextArea], [data-testid=stDataFrame], #portal";
  const CONTROLS = "button, a, [role=tab], [data-testid=stCheckbox] label, [data-testid=stRadio] label";
  // Waits are counted in polls, since a busy browser can use up any time before its own timers have run.
  const POLL_MS = 30;
  const SENDING_POLLS = 10; // A table holds an edit back for 150 ms.
  const QUIET_POLLS = 4; // From the server's last word until the page shows it.
  const PATIENCE_MS = 60000;

  let open = null; // The box that holds text not yet entered.
  let sentAt = null; // When an edit last left, until its run has ended.
  let held = null; // The control whose click is waiting.
  let pressed = null; // The control under a press that is being kept from the page.
  let owed = false; // Whether the server has yet to answer.
  let pollsLeft = 0;

  const waitFor = (polls) => (pollsLeft = Math.max(pollsLeft, polls));

  // Only the socket shows that an edit is on its way to a server too busy to have begun.
  function heard() {
    owed = false;
    waitFor(QUIET_POLLS);
  }
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) {
    this.addEventListener("message", heard);
    owed = true;
    return send.call(this, message);
  };

  const running = () => document.querySelector("[data-testid=stApp]")?.dataset.testScriptState === "running";
  const inEditor = (node) => node instanceof Element && node.closest(EDITORS);

  function sent() {
    const watching = sentAt !== null;
    [open, sentAt] = [null, performance.now()];
    waitFor(SENDING_POLLS);
    if (!watching) watch();
  }

  function watch() {
    if (owed || running()) waitFor(QUIET_POLLS);
    if (pollsLeft-- > 0 && performance.now() - sentAt < PATIENCE_MS) return setTimeout(watch, POLL_MS);
    const control = held;
    [sentAt, held, owed] = [null, null, false];
    if (control) redrawn(control)?.click();
  }

  function redrawn(control) {
    if (control.isConnected) return control;
    return [...document.querySelectorAll(CONTROLS)].find((each) => each.textContent === control.textContent);
  }

  function enter() {
    // A table's cell is entered by a press outside it.
    for (const type of ["pointerdown", "mousedown"]) {
      document.body.dispatchEvent(new PointerEvent(type, { bubbles: true }));
    }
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
        document.activeElement?.blur(); // As the press would have done. It also enters a field.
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
    else if (onGrid) {
      if (event.type !== "focusin") sent(); // A paste, a deletion, or the first key of a cell.
    } else if (event.type === "input" || editor.matches("#portal")) open = event.target;
  }

  for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"]) {
    window.addEventListener(type, hold, true);
  }
  for (const type of ["input", "keydown", "paste", "focusin", "focusout"]) {
    window.addEventListener(type, typed, true);
  }
})();
