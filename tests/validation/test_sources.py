from dataclasses import replace

import pytest

from quakewall.validation.run import SOURCES, rows_of


@pytest.mark.parametrize("source", SOURCES)
def test_with_the_real_records_every_row_holds(source, records):
    rows = rows_of(source, records)
    assert rows
    assert [row for row in rows if row.verdict in ("DISAGREES", "skipped")] == []
    for wrong in (0, 100):
        spoilt = (replace(row, ours=wrong * row.ours) for row in rows if row.reference)
        assert [row for row in spoilt if row.verdict != "DISAGREES"] == []


@pytest.mark.parametrize("source", SOURCES)
def test_without_them_no_row_disagrees(source):
    assert [row for row in rows_of(source) if row.verdict == "DISAGREES"] == []
