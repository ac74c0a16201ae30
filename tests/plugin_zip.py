import build_zip
import pytest


def plugin_zip(folder):
    pytest.importorskip("markdown_it", reason="the zip's manual is built with markdown-it-py")
    return build_zip.build(folder)
