"""The translations keep up with the code. `make translations` adds and drops their templates."""

import re
from string import Formatter

import pytest
import translations
from checkout import ROOT

CHINESE = ROOT / "i18n" / "areaframe_zh_CN.ts"
each_catalogue = pytest.mark.parametrize(
    "catalogue", translations.catalogues(), ids=lambda path: path.name
)


def placeholders(template):
    """Each field with its format, those in doubled braces too: a second pass fills them in."""
    fields = {part[1:] for part in Formatter().parse(template) if part[1] is not None}
    return fields, set(re.findall(r"{{.*?}}", template))


@each_catalogue
def test_no_string_is_untranslated_or_obsolete(catalogue):
    in_code = translations.templates(translations.shipped_code())
    assert list(translations.read(catalogue)) == in_code, "Run `make translations`."
    assert translations.unfinished(catalogue) == []


@each_catalogue
def test_translations_keep_their_placeholders_and_formats(catalogue):
    for source, text in translations.read(catalogue).items():
        assert placeholders(text) == placeholders(source), source


@each_catalogue
def test_translations_keep_column_names(catalogue):
    for source, text in translations.read(catalogue).items():
        names = re.findall(r"\b[a-z]+(?:_[a-z]+)+\b", source)
        assert all(name in text for name in names), source


@each_catalogue
def test_a_quoted_label_is_translated_as_in_its_dialog(catalogue):
    known = translations.read(catalogue)
    for source, text in known.items():
        for label in re.findall(r"(?<!\w)'([A-Z].*?)'(?!\w)", source):
            assert known.get(label, "") in text, source


def test_chinese_sentences_are_not_left_in_english():
    for source, text in translations.read(CHINESE).items():
        assert len(source.split()) < 4 or re.search("[\u4e00-\u9fff]", text), source


def test_an_update_keeps_adds_and_drops(tmp_path):
    code, catalogue = tmp_path / "code.py", tmp_path / "areaframe_zh_CN.ts"
    code.write_text('tr("km² <" " & >")\nmessages.tr("New {n}", n=tr("Draft"))', encoding="utf-8")
    translations.write(catalogue, {"Old": "旧", "km² < & >": "甲", "Draft": "乙"}, ["Draft"])
    translations.update(catalogue, translations.templates([code]))
    assert translations.read(catalogue) == {"Draft": "乙", "New {n}": "", "km² < & >": "甲"}
    assert translations.unfinished(catalogue) == ["Draft", "New {n}"]


@pytest.mark.parametrize("call", ["tr(name)", "tr(f'{name}')", "tr('a' + b)", "tr(template='a')"])
def test_a_template_must_be_a_literal(tmp_path, call):
    (tmp_path / "code.py").write_text(f"\n{call}")
    with pytest.raises(ValueError, match=r"code\.py:2: tr\(\) needs a literal"):
        translations.templates([tmp_path / "code.py"])
