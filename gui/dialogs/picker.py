"""The class picker: tick a map's classes, and group them into named crops."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsFieldComboBox, QgsFilterLineEdit, QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from ...algorithms.support.maps.legends import MapClass
from ...engine.frame.crop_list import quoted
from ...engine.messages import tr
from .classes import classes_of_field, classes_of_raster, crops_by_class, crops_text

CODE, NAME, CROP = range(3)
TICKED, UNTICKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class ClassPicker(QDialog):
    """Starts from the crops in `text`, on `layer`. `text()` gives the list that was picked."""

    def __init__(
        self, text: str, layer: QgsMapLayer | None, field: str, parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
        self.setObjectName("areaframeClassPicker")
        self.setWindowTitle(tr("Pick the crops' classes"))
        self._typed = text
        self._classes: list[MapClass] = []
        self.layers, self.fields = QgsMapLayerComboBox(), QgsFieldComboBox()
        self.search, self.crop_name, self.preview = QgsFilterLineEdit(), QLineEdit(), QLineEdit()
        self.table, self.group = QTableWidget(0, 3), QPushButton(tr("Make one crop"))
        self._lay_out()
        if layer is not None:
            if layer not in map(self.layers.layer, range(self.layers.count())):
                self.layers.setAdditionalLayers([layer])
            self.layers.setLayer(layer)
        self._show_layer(field)
        self.layers.layerChanged.connect(lambda _: self._show_layer(""))
        self.fields.fieldChanged.connect(lambda _: self._show_classes())
        self.search.textChanged.connect(self._filter)
        self.table.itemChanged.connect(self._changed)
        self.group.clicked.connect(self._group)

    def _lay_out(self) -> None:
        self.table.setHorizontalHeaderLabels([tr("Code"), tr("Class"), tr("Crop")])
        self.table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.table.verticalHeader().hide()
        self.table.horizontalHeader().setStretchLastSection(True)
        self.search.setShowSearchIcon(True)
        self.crop_name.setPlaceholderText(tr("Name for the selected rows"))
        self.group.setAutoDefault(False)
        self.preview.setReadOnly(True)
        advice = QLabel(
            tr(
                "Tick the classes to survey, and type each one's crop. Classes with the same crop "
                "are counted together. For land that is cropped twice, type both: Wheat; Maize."
            )
        )
        advice.setWordWrap(True)
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        grouping = QHBoxLayout()
        grouping.addWidget(self.crop_name)
        grouping.addWidget(self.group)
        self._form = form = QFormLayout(self)
        form.addRow(tr("Map"), self.layers)
        form.addRow(tr("Class field"), self.fields)
        for part in (advice, self.search, self.table, grouping):
            form.addRow(part)
        form.addRow(tr("Crops"), self.preview)
        form.addRow(buttons)
        self.resize(560, 560)

    def _show_layer(self, field: str) -> None:
        layer = self.layers.currentLayer()
        vector = isinstance(layer, QgsVectorLayer)
        self.fields.blockSignals(True)
        self.fields.setLayer(layer if vector else None)
        if vector:
            styled = getattr(layer.renderer(), "classAttribute", str)()
            self.fields.setField(field or styled)
        self.fields.blockSignals(False)
        for part in (self.fields, self._form.labelForField(self.fields)):
            part.setVisible(vector)
        self._show_classes()

    def _show_classes(self) -> None:
        layer, self._classes = self.layers.currentLayer(), []
        if isinstance(layer, QgsRasterLayer):
            self._classes = classes_of_raster(layer)
        elif isinstance(layer, QgsVectorLayer):
            self._classes = classes_of_field(layer, self.fields.currentField())
        crops = crops_by_class(self._typed, self._classes, isinstance(layer, QgsRasterLayer))
        self.table.blockSignals(True)
        self.table.setRowCount(len(self._classes))
        for row, entry in enumerate(self._classes):
            names = [quoted(name or _own_name(entry)) for name in crops.get(entry.code, ())]
            items = [
                QTableWidgetItem(text) for text in (str(entry.code), entry.name, "; ".join(names))
            ]
            items[CODE].setCheckState(TICKED if names else UNTICKED)
            items[CODE].setIcon(_swatch(entry.colour))
            for column, item in enumerate(items):
                if column != CROP:
                    item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
                self.table.setItem(row, column, item)
        self.table.blockSignals(False)
        self.table.resizeColumnsToContents()
        self._filter(self.search.text())
        self.preview.setText(self.text())

    def _filter(self, text: str) -> None:
        for row, entry in enumerate(self._classes):
            self.table.setRowHidden(
                row, text.casefold() not in f"{entry.code} {entry.name}".casefold()
            )

    def _changed(self, item: QTableWidgetItem) -> None:
        """A tick names the crop after its class, and a name ticks the class."""
        code, crop = (self.table.item(item.row(), column) for column in (CODE, CROP))
        if item is crop:
            code.setCheckState(TICKED if crop.text().strip() else UNTICKED)
        elif code.checkState() != TICKED:
            crop.setText("")
        elif not crop.text():
            crop.setText(quoted(_own_name(self._classes[item.row()])))
        self.preview.setText(self.text())

    def _group(self) -> None:
        rows = sorted(index.row() for index in self.table.selectionModel().selectedRows())
        for row in rows:
            name = self.crop_name.text().strip() or _own_name(self._classes[rows[0]])
            self.table.item(row, CROP).setText(quoted(name))

    def text(self) -> str:
        crops = (self.table.item(row, CROP).text() for row in range(len(self._classes)))
        return crops_text([pair for pair in zip(self._classes, crops) if pair[1].strip()])


def _own_name(entry: MapClass) -> str:
    if entry.name or isinstance(entry.code, str):
        return entry.name or str(entry.code)
    return tr("Class {code}", code=entry.code)


def _swatch(colour: str) -> QIcon:
    patch = QPixmap(14, 14)
    patch.fill(QColor(colour or Qt.GlobalColor.transparent))
    return QIcon(patch)
