"""An upload goes when its visit ends, by the evidence of the running server's memory."""

import time
from urllib.parse import urlsplit

from tests.browser import driving
from tests.dashboard.server.altered import complaints, serving, status

PLACE = "Quillmarsh"

# For each line on standard input, the kinds of object that hold the place's name. It collects no garbage.
WATCHED = f"""
import gc, threading
from dashboard.server import forgetting
forgetting.SECONDS_TO_RETURN, forgetting.SECONDS_BETWEEN_ROUNDS = 1, 0.5

def holders():
    name = {PLACE[:0:-1]!r}[::-1]
    waiting, met, found = gc.get_objects(), {{id(name)}}, set()
    while waiting:
        holder = waiting.pop()
        for held in gc.get_referents(holder):
            if id(held) not in met:
                met.add(id(held))
                if type(held) in (str, bytes):
                    if (name if type(held) is str else name.encode()) in held:
                        found.add(type(holder).__name__)
                elif not gc.is_tracked(held):
                    waiting.append(held)
    return sorted(found)

def answer():
    for _ in sys.stdin:
        print("held by", *holders(), flush=True)

threading.Thread(target=answer, daemon=True).start()
"""


def holders(server):
    print(file=server.stdin, flush=True)
    return next(line for line in server.stdout if line.startswith("held by")).split()[2:]


def test_an_upload_and_all_that_came_from_it_go_when_the_visit_ends(visitor, tmp_path):
    months = [f"2024-{month:02}" for month in range(1, 13)]
    log, traffic = tmp_path / "log.csv", tmp_path / "traffic.csv"
    strikes = "".join(f"{month}-15,{PLACE},{PLACE} gull\n" for month in months)
    log.write_text(f"date,aerodrome,species\n{strikes}", encoding="utf-8")
    movements = "".join(f"{month},{PLACE},900\n" for month in months)
    traffic.write_text(f"month,aerodrome,movements\n{movements}", encoding="utf-8")

    with serving(WATCHED) as (url, server):
        leaving, staying = visitor(), visitor()
        driving.visit(leaving, f"{url}/data")
        assert holders(server) == []
        driving.upload(leaving, log, traffic)
        for title in ("Aerodromes", "Corrective actions", "Monthly review"):
            driving.go_to(leaving, title)
        driving.visit(staying, f"{url}/data")
        driving.upload(staying, *(_renamed(path, "Otherfield") for path in (log, traffic)))
        with leaving.expect_download() as started:
            leaving.get_by_role("button", name="HTML").click()
        pack = urlsplit(started.value.url).path
        assert status(url, pack) == 200
        assert "UploadedFileRec" in holders(server)

        leaving.close()
        deadline = time.monotonic() + 45
        # The search itself holds every object, so it must wait until the server has cleared up.
        while status(url, pack) == 200 and time.monotonic() < deadline:
            staying.wait_for_timeout(200)
        assert (status(url, pack), holders(server)) == (404, [])

        driving.go_to(staying, "Monthly review")
        driving.shows(staying, "December 2024")
        assert "Streamlit" not in complaints(server)


def _renamed(path, place):
    copy = path.with_stem(f"other-{path.stem}")
    copy.write_text(path.read_text(encoding="utf-8").replace(PLACE, place), encoding="utf-8")
    return copy
