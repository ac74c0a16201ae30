"""The dock: it chooses a sample, and keeps up with the project while that is labelled."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProject, QgsSettings, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QFileDialog

from ...algorithms.support.survey.labelling.form import is_sample
from ...engine.messages import SurveyError, listing, tr
from .body import Body
from .keys import Keys
from .overlay import MarkTool
from .rules import blind, saving, scheme
from .rules.desk import Desk
from .rules.marks import TYPED, WHOLE
from .rules.record import Round, Status
from .rules.session import Session, likely_round
from .rules.sheet import Sheet
from .views import Views
from .work import Work

_OBSERVER = "areaframe/observer"
_LAYER_CHANGES = ("afterCommitChanges", "dataSourceChanged", "subsetStringChanged")


class LabellingDock(QDockWidget):
    """While it is closed it does nothing, and the project looks as the user left it."""

    def __init__(self, canvas: QgsMapCanvas, parent: Any, active: Callable[[], Any]) -> None:
        """`active` gives the layer that the user has selected, if any."""
        super().__init__(tr("Label sample"), parent)
        self._open, self._active, self._method = False, active, WHOLE
        self.setObjectName("areaframeLabelling")
        self.work: Work | None = None
        self._layer: QgsVectorLayer | None = None
        self._blindfold: blind.Blindfold | None = None
        self._styled_for = 0
        self.body = body = Body()
        self.setWidget(body)
        self.setFocusProxy(body)
        self._keys = Keys(self, lambda: self._open, self.run)
        self.views = Views(canvas, parent, self._adopt)
        self._note_timer, self._list_timer = (QTimer(self, singleShot=True) for _ in range(2))
        for widget in (self, *body.listeners):
            widget.installEventFilter(self._keys)
        name = QgsSettings().value(_OBSERVER) or QgsApplication.userLoginName()
        body.observer.setText(str(name))
        self._connect()

    def _connect(self) -> None:
        body, page, setup = self.body, self.body.page, self.body.setup
        for signal, slot in (
            (body.samples.currentIndexChanged, self._choose),
            (body.save.clicked, self._save_layer),
            (body.tabs.currentChanged, self._turn_page),
            (body.observer.returnPressed, body.setFocus),
            (body.observer.textEdited, lambda name: QgsSettings().setValue(_OBSERVER, name)),
            (page.asked, self.run),
            (page.go_to.returnPressed, self._go_to),
            (page.note.returnPressed, lambda: self._act(Work.save_note)),
            (page.note.textEdited, lambda: self._note_timer.start(700)),
            (self._note_timer.timeout, lambda: self._try(Work.save_note)),
            (self._list_timer.timeout, self._list_samples),
            (setup.scheme.currentIndexChanged, self._restart),
            (setup.round.currentIndexChanged, self._change_round),
            (setup.draw.clicked, self._draw_share),
            (setup.classes.editingFinished, self._name_classes),
            (setup.dots.valueChanged, self._set_dots),
            (setup.views.valueChanged, self._set_views),
            (self.views.stale, lambda: self._try(Work.show)),
            (QgsProject.instance().layersAdded, self._layers_added),
            (QgsProject.instance().layersWillBeRemoved["QStringList"], self._layers_going),
        ):
            signal.connect(slot)

    def _adopt(self, tool: MarkTool) -> None:
        tool.canvas().installEventFilter(self._keys)
        tool.pressed.connect(lambda *click: self._act(lambda work: work.mouse.press(*click)))
        tool.moved.connect(lambda *place: self._try(lambda work: work.hover(*place)))
        tool.released.connect(lambda: self._act(lambda work: work.mouse.release(), fresh=False))

    def setVisible(self, visible: bool) -> None:
        super().setVisible(visible)
        if visible:
            self.wake()

    def showEvent(self, event: Any) -> None:
        self.wake()

    def wake(self) -> None:
        if not self._open:
            self._open = True
            self._list_samples()

    def pick(self) -> None:
        """Take the active or only sample, unless one is chosen."""
        self._list_samples()

    def save_pending(self) -> None:
        self._try(Work.finish)

    def closeEvent(self, event: Any) -> None:
        self._open = False
        self._let_go()
        self.body.list_samples([], None)
        self.views.hide()
        super().closeEvent(event)

    def release(self) -> None:
        """Before the plugin unloads."""
        self.close()
        self._open = False
        QgsProject.instance().layersAdded.disconnect(self._layers_added)
        QgsProject.instance().layersWillBeRemoved["QStringList"].disconnect(self._layers_going)
        self.views.release()

    def _layers_added(self) -> None:
        # A new layer gets its place in the legend and its style only afterwards.
        self._list_timer.start(0)

    def _layers_going(self, ids: list[str]) -> None:
        if self._layer is not None and self._layer.id() in ids:
            self._let_go()
        # Another sample does not take its place unasked: a key would label the wrong unit.
        self._list_samples(ids, pick=False)

    def _list_samples(self, going: Any = (), pick: bool = True) -> None:
        if not self._open:
            return
        samples = [
            layer
            for layer in QgsProject.instance().mapLayers().values()
            if isinstance(layer, QgsVectorLayer) and layer.id() not in going
            if layer.isValid() and layer.isSpatial() and is_sample(layer)
        ]
        chosen = self._layer
        if chosen is None and pick:
            # A survey's drawn PSUs may load before its units. They are labelled only on request.
            likely = [layer for layer in samples if Sheet(layer).has("unit_id")]
            only = likely[0] if len(likely) == 1 else None
            chosen = self._active() if self._active() in likely else only
        self.body.list_samples(samples, chosen)
        if self._layer is None:
            self._choose()

    def _choose(self) -> None:
        self._let_go()
        self._layer = QgsProject.instance().mapLayer(self.body.samples.currentData() or "")
        if self._layer is None:
            self.body.tell(tr("Choose a sample with its geometry. 'Plan a survey' draws one."))
            return
        for name in _LAYER_CHANGES:
            getattr(self._layer, name).connect(self._reread)
        self.body.setup.reset()
        self._restart()

    def _let_go(self) -> None:
        self._stop()
        for name in _LAYER_CHANGES if self._layer is not None else ():
            getattr(self._layer, name).disconnect(self._reread)
        self._layer = None

    def _stop(self) -> None:
        self.save_pending()
        self._method = self.work.desk.preferred if self.work else self._method
        self.work = None
        if self._blindfold:
            self._blindfold.lift()
            self._blindfold = None
        self.views.clear()
        self.body.empty()

    def _reread(self) -> None:
        unit = self.work.desk.unit.id if self.work else ""
        self._restart()
        if self.work and unit in self.work.desk.session.ids:
            self._act(lambda work: work.go_to(unit))

    def _restart(self) -> None:
        self._stop()
        try:
            if self._layer is not None:
                self._start(self._layer)
        except SurveyError as error:
            self.body.tell(str(error), fault=True)

    def _start(self, layer: QgsVectorLayer) -> None:
        body, setup = self.body, self.body.setup
        if not layer.isValid():
            raise SurveyError(tr("The file of '{name}' cannot be found.", name=layer.name()))
        if reason := saving.why_unsafe(layer):
            body.save.show()
            raise SurveyError(reason)
        sheet = Sheet(layer)
        chosen = setup.choose_scheme(scheme.schemes_of(sheet), scheme.class_names(sheet))
        round_ = setup.choose_round(lambda: likely_round(sheet, chosen, body.observer.text()))
        session = Session(sheet, chosen, round_)
        body.progress.show_strata(session)
        if not len(session):
            body.progress.show_agreement(session)
            raise SurveyError(
                tr("No unit has been drawn for a second interpreter. Press 'Draw the share'.")
                if session.round is Round.SECOND
                else tr("There is no unit to label or settle.")
            )
        desk = Desk(session, body.observer.text(), self._method, setup.dots.value())
        self._blindfold, self._styled_for = blind.Blindfold(session), len(sheet.names)
        if names := listing(self._blindfold.hidden.values()):
            setup.hidden.setText(tr("Switched off while you label: {names}.", names=names))
        body.fill(desk)
        for number, box in enumerate(body.page.boxes):
            box.installEventFilter(self._keys)
            box.returnPressed.connect(lambda number=number: self._enter_area(number))
        self.work = Work(desk, body.page, self.views)
        self._act(lambda work: None)
        self._set_views()

    def run(self, command: str) -> None:
        page = self.body.page
        if self._layer is None and self._list_timer.isActive():
            self._list_samples()
        if self.work is None:
            return
        self.body.tabs.setCurrentIndex(0)
        if command in ("goTo", "note"):
            (page.go_to if command == "goTo" else page.note).setFocus()
        else:
            self._act(lambda work: work.run(command))

    def _enter_area(self, number: int) -> None:
        if number + 1 < len(self.body.page.boxes):
            self._try(lambda work: work.enter_area(number))
        else:
            self._act(lambda work: work.enter_area(number))

    def _go_to(self) -> None:
        name = self.body.page.go_to.text()
        self.body.page.go_to.clear()
        self._act(lambda work: work.go_to(name) if name.strip() else None)

    def _try(self, action: Callable[[Work], object]) -> bool:
        """Whatever the sample refuses is told in the panel."""
        if self.work is None:
            return False
        self.work.desk.observer = self.body.observer.text()
        try:
            action(self.work)
        except SurveyError as error:
            self.body.tell(str(error), fault=True)
            return False
        return True

    def _act(self, action: Callable[[Work], object], fresh: bool = True) -> None:
        """Do something, and show the result. With `fresh`, the last message goes."""
        if self.work is None:
            return
        desk, body = self.work.desk, self.body
        desk.news = ""
        if self._try(action) and (fresh or desk.news):
            body.tell(desk.news)
        if len(desk.session.sheet.names) != self._styled_for:
            self._styled_for = len(desk.session.sheet.names)
            blind.restyle(desk.session)
        self._try(self._show)
        (body.page.boxes[0] if desk.method == TYPED else body).setFocus()

    def _show(self, work: Work) -> None:
        # A count that moved at once would tell the stratum of the unit in hand.
        if work.show() or not work.desk.session.total(Status.WAITING):
            self.body.progress.show_strata(work.desk.session)

    def _turn_page(self) -> None:
        if self.body.tabs.currentIndex() == 1:
            self._try(lambda work: self.body.progress.show_agreement(work.desk.session))
        self.body.setFocus()

    def _change_round(self) -> None:
        self._restart()
        if self.work:
            self._try(lambda work: self.body.progress.show_agreement(work.desk.session))
            self.body.tabs.setCurrentIndex(0)

    def _draw_share(self) -> None:
        if self._layer is None or saving.why_unsafe(self._layer):
            return
        sheet, setup = Sheet(self._layer), self.body.setup
        try:
            chosen = setup.choose_scheme(scheme.schemes_of(sheet), scheme.class_names(sheet))
            Session(sheet, chosen, Round.SECOND).ask_second(setup.share.value() / 100)
        except SurveyError as error:
            self.body.tell(str(error), fault=True)
            return
        setup.round.setCurrentIndex(Round.SECOND.value)
        self._change_round()

    def _name_classes(self) -> None:
        box = self.body.setup.classes
        if box.isModified():
            box.setModified(False)
            if self._try(lambda work: scheme.name_classes(work.desk.session.sheet, box.text())):
                self._reread()

    def _set_dots(self, count: int) -> None:
        if self.work:
            self.work.desk.dot_count = count
            self._try(lambda work: work.desk.use(work.desk.method))
            self._try(Work.show)

    def _set_views(self) -> None:
        if self._layer is not None:
            self.views.set_count(self.body.setup.views.value(), blind.telling_layers(self._layer))

    def _save_layer(self) -> None:
        start = str(Path(QgsProject.instance().homePath() or Path.home()) / "sample.gpkg")
        path, _ = QFileDialog.getSaveFileName(
            self, tr("Save the sample"), start, "GeoPackage (*.gpkg)"
        )
        if not path or (layer := self._layer) is None:
            return
        self._let_go()
        try:
            saving.make_permanent(layer, Path(path))
        except SurveyError as error:
            self._choose()
            self.body.tell(str(error), fault=True)
        else:
            self._choose()
