"""The workspace's own affairs."""

import streamlit as st

from dashboard.server import launch
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.workspace.holdings import open_workspace

_LOG = {"at": "When (UTC)", "who": "Who", "what": "What", "detail": "Detail"}


def workspace(context: Context) -> None:
    from riskcore.workspace import backup, contents, importing

    opened, airline = open_workspace(launch.current().location, context.user), context.held.settings.airline
    name = st.text_input("The airline's name, for the pack", airline, max_chars=200, width=380)
    if name.strip() != airline:
        context.change_settings(airline=name)
        st.rerun()
    log = contents.audit_log(opened)
    if log.empty:
        st.write("There is no workspace yet. Saving files makes one.")
        given = st.file_uploader("Or restore a backup", disabled=not context.user.may_edit)
        if given:
            backup.restore(opened, InputFile(given.name, given.getvalue()))
            context.visit.show("Workspace")
            display.done("The backup is restored.")
        return
    display.offer_file(
        "Download a backup",
        lambda: backup.backup(opened),
        "riskcore-backup.zip",
        type="secondary",
    )
    imports = importing.past_imports(opened)
    if len(imports):
        st.subheader("Imports", anchor=False)
        display.table(imports, {"number": "No.", "files": "Files", "summary": "Added"}, "imports")
        latest = int(imports["number"].iloc[0])
        with st.popover("Undo the latest import", disabled=not context.user.may_edit):
            display.say(f"This takes out {imports['files'].iloc[0]}, and puts back whatever it replaced.")
            if st.button("Undo it", key=f"undo-{latest}"):
                display.done(f"Undid the import of {importing.undo_import(opened, latest)}.")
    st.subheader("Log", anchor=False)
    display.table(log.assign(at=log["at"].str[:19].str.replace("T", " ")), _LOG, "log")
