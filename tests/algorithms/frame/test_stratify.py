import numpy as np
import pytest
from qgis_helpers import Log, box, columns, make_layer, refused, run

SHARES = np.repeat(
    np.arange(2.5, 85, 5), [10, 4, 3, 4, 3, 2, 2, 3, 3, 5, 1, 12, 12, 13, 14, 12, 10]
)


def frame(values, **more):
    return make_layer(
        [box(i, 0, i + 1, 1) for i in range(len(values))], title="frame", map_pct=values, **more
    )


def test_the_published_strata():
    result = run("stratify", INPUT=frame(SHARES, note=["田"] * 113))
    table, strata = columns(result["OUTPUT"]), columns(result["OUTPUT_STRATA"])
    assert np.bincount(table["stratum"]).tolist() == [0, 24, 16, 37, 36]
    assert strata["upper"].tolist() == [25, 55, 70, 82.5]
    assert set(table["note"]) == {"田"}


@pytest.mark.parametrize(("method", "sizes"), [(1, [4, 1, 1]), (2, [2, 2, 2]), (3, [3, 2, 1])])
def test_methods_are_in_their_published_order(method, sizes):
    result = run("stratify", INPUT=frame([0, 1, 2, 28, 34, 90]), STRATA=3, METHOD=method)
    assert columns(result["OUTPUT_STRATA"])["pop_psus"].tolist() == sizes


def test_more_strata_than_values_gives_fewer_with_a_warning():
    log = Log()
    assert run("stratify", INPUT=frame([0, 0, 50, 50]), log=log)["STRATA_COUNT"] == 2
    assert "fewer strata" in log


def test_a_users_own_stratum_column_is_kept():
    table = columns(run("stratify", INPUT=frame([0, 50], STRATUM=["hill", "plain"]))["OUTPUT"])
    assert (table["in_stratum"].tolist(), table["stratum"].tolist()) == (["hill", "plain"], [1, 2])


def test_null_text_and_absent_fields_are_named():
    refused(
        r"'map_pct' is empty \(NULL\) in 1 of 3 rows \(row 2\)",
        "stratify",
        INPUT=frame([1.0, None, 3.0]),
    )
    refused("'many' in column 'map_pct'", "stratify", INPUT=frame(["1", "many"]))
    refused("'frame' has no column 'share'", "stratify", INPUT=frame([1, 2]), FIELD="share")
