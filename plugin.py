"""Adds the provider and the menu in QGIS's language, and takes them away again."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QLocale, QTranslator

from .algorithms.provider import AreaFrameProvider
from .algorithms.support.tables.provenance import ROOT
from .engine.messages import set_translator

if TYPE_CHECKING:
    from .gui.menu import Menu


def interface_locale() -> str:
    """The user's choice in QGIS's options, or else the system's locale."""
    chosen = QgsApplication.locale()
    # QGIS cuts the system's locale to two letters, which makes zh_TW look like zh_CN.
    system = QLocale.system().name()
    return system if not chosen or system.startswith(f"{chosen}_") else chosen


def install_translator(locale: str) -> None:
    """Send all text through the catalogue for `locale`. Without one, text is in English."""
    wanted = QLocale(locale)
    # From language and script alone, Qt names every form of Simplified Chinese zh_CN.
    usual = QLocale(wanted.language(), wanted.script(), QLocale.Country.AnyCountry)
    path = ROOT / "i18n" / f"areaframe_{usual.name()}.qm"
    catalogue = QTranslator()
    if not (path.is_file() and catalogue.load(str(path))):
        set_translator(str)
        return
    # PyQt takes a template as ASCII unless it is given as bytes.
    set_translator(lambda text: catalogue.translate(b"areaframe", text.encode()) or text)


class AreaFramePlugin:
    def __init__(self, interface: object = None) -> None:
        self._iface = interface
        self._menu: Menu | None = None
        self._provider: AreaFrameProvider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            install_translator(interface_locale())
            self._provider = AreaFrameProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self._iface is not None and self._menu is None:
            # qgis_process has no interface, and never loads the widgets.
            from .gui.menu import Menu

            self._menu = Menu(self._iface)

    def unload(self) -> None:
        if self._menu is not None:
            self._menu.remove()
            self._menu = None
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
            set_translator(str)
