"""Driving a page of one of the four other models without a browser."""

from riskcore.ingest.scenarios import dump_scenario

_WIDGETS = ("text_input", "button", "selectbox", "multiselect", "toggle", "checkbox", "select_slider")


class ModelPage:
    """AppTest forgets which tab is open, so each run says it again."""

    def __init__(self, open_page, name):
        self.app, self.name, self.tab, self.view = open_page(name), name, "Result", None

    def open(self, tab, view=None):
        self.tab, self.view = tab, view
        return self.run()

    def run(self):
        self.app.session_state[f"{self.name}-tab"] = self.tab
        if self.view:
            self.app.session_state[f"{self.name}-{self.tab}"] = self.view
        assert not self.app.run().exception, self.app.exception[0].message
        return self

    def every_view(self):
        for tab in ("Result", "Inputs", "Working"):
            controls = self.open(tab).app.main.segmented_control
            for view in next((each.options for each in controls if each.label == tab), [None]):
                yield self.open(tab, view)

    def load(self, scenario):
        content = scenario if isinstance(scenario, bytes) else dump_scenario(scenario).encode()
        self.app.main.file_uploader[0].set_value(("scenario.toml", content, "application/toml"))
        return self.run()

    def widget(self, label):
        return next(each for kind in _WIDGETS for each in getattr(self.app.main, kind) if each.label == label)

    def set(self, label, value=True):
        widget = self.widget(label)
        widget.set_value(str(value) if widget.type == "text_input" else value)
        return self.run()

    def text(self, *kinds):
        shown = (
            each
            for kind in kinds or ("error", "markdown", "caption")
            for each in getattr(self.app.main, kind)
        )
        return " ".join(each.value for each in shown).replace("\\", "").replace("\u2060", "")

    @property
    def verdict(self):
        """Empty while there is none."""
        headings = (each.value for each in self.app.main.markdown if each.value.startswith("#### "))
        return next(headings, "").removeprefix("#### ").replace("\\", "")

    @property
    def draft(self):
        return self.app.session_state[f"form-{self.name}"].draft

    @property
    def metrics(self):
        return [metric.value for metric in self.app.metric]
