from datetime import datetime

import pytest

from areaframe.engine.labels.times import in_order, read_times


@pytest.mark.parametrize(
    "text",
    [
        "2024-05-13T17:30:00.000+03:00",
        "2024-05-13T20:00:00+0530",
        "2024/05/13 09:30:00-05",
        "2024-05-14 00:30 GMT+10",
        "2024-05-13T14:30:00Z",
        "5/13/2024, 2:30 PM",
        "13.05.2024 14:30",
        "May 13, 2024 2:30:00 PM",
        "Mon May 13 14:30:00 UTC 2024",
        "13-May-2024 14:30",
        "2024年5月13日 14:30",
        1715610600000,
        45425 + 14.5 / 24,
    ],
)
def test_times(text):
    (moment,) = read_times([text])
    assert abs((moment.time - datetime(2024, 5, 13, 14, 30)).total_seconds()) < 0.01


def test_times_that_cannot_be_ordered():
    assert read_times(["01/02/2024", "2024-02-30", "soon", None]) == [None] * 4
    assert in_order(read_times(["2024-05-01 10:00", "2024-05-01T09:00Z"])) == [(), ()]
    first, second = in_order(read_times(["2024-05-01 10:00", "2024-05-03T09:00Z"]))
    assert first < second
