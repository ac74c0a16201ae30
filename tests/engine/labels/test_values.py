import numpy as np
import pytest

from areaframe.engine import SurveyError
from areaframe.engine.frame.classes import parse_classes
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.labels.values import Unit, labels_from_map, labels_in_hectares


@pytest.mark.parametrize(
    ("unit", "label"),
    [
        (Unit.HECTARE, 10),
        (Unit.SQUARE_METRE, 100_000),
        (Unit.MU, 150),
        (Unit.ACRE, 24.710538),
        (Unit.SQUARE_KILOMETRE, 0.1),
        (Unit.SHARE, 0.4),
        (Unit.PER_CENT, 40),
    ],
)
def test_units(unit, label):
    assert labels_in_hectares([label, np.nan], unit, [1, 2], np.full(2, 25.0)) == pytest.approx(
        [10, np.nan], nan_ok=True
    )


def test_rounding_passes_and_more_does_not():
    area = np.array([24.98, 0.06])
    assert labels_in_hectares([25, 0.1], Unit.HECTARE, "ab", area).tolist() == [25, 0.1]
    with pytest.raises(SurveyError, match="exceed their area: u1"):
        labels_in_hectares([26, 0], Unit.HECTARE, ["u1", "u2"], area)
    with pytest.raises(SurveyError, match="negative label: u2"):
        labels_in_hectares([1, -1], Unit.HECTARE, ["u1", "u2"], area)


@pytest.mark.parametrize(("size", "factor", "name"), [(25, 1, "shares"), (2500, 100, "per cent")])
def test_shares_passed_off_as_hectares_are_refused(size, factor, name):
    share, area = np.linspace(0, 1, 20), np.full(20, float(size))
    with pytest.raises(SurveyError, match=f"Read as {name}"):
        labels_in_hectares(share * factor, Unit.HECTARE, range(20), area, 0.8 * share * area)


def test_nodata_is_not_read_as_no_crop():
    seen = Areas(np.array([25, 24, 10, 0, 0]), np.array([5, 12, 10, 0, 0]))
    labels = labels_from_map(seen, np.array([25, 25, 25, 25, 0]), 0.05)
    assert labels == pytest.approx([5, 12.5, np.nan, np.nan, 0], nan_ok=True)


def test_classes():
    assert [str(item) for item in parse_classes(" 12 - 14，20;0, -3, 7.0")] == [
        "12-14",
        "20",
        "0",
        "-3",
        "7",
    ]
    for text in ("", "soy", "14-12", "1.5", "1 2"):
        with pytest.raises(SurveyError, match="cannot be read"):
            parse_classes(text)
