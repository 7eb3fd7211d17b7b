"""Small files, each of a kind that real files showed, with their answers in cases/expected.csv."""

import csv
from pathlib import Path

import pytest
from answers import assert_links

from hyptools.files import read_network, summary

FOLDER = Path(__file__).parent / "cases"
CASES = list(csv.DictReader((FOLDER / "expected.csv").read_text("utf-8").splitlines()))
ASKED = {
    *("time_first.txt", "ragged.tsv", "matrix_typo.csv", "matrix_header_only.csv"),
    *("wide_hash_header.tsv", "sign_code.tsv", "partial_matrix.csv", "node_table.csv"),
    *("lone_node.csv", "code_beside_amount.csv", "evidence_scores.tsv", "short_row.csv"),
}


@pytest.mark.parametrize("upload", [False, True], ids=["path", "upload"])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_case(case, upload):
    path = FOLDER / case["file"]
    source = path.read_bytes() if upload else path
    if case["file"] in ASKED:
        assert case["or_error_with"]
        with pytest.raises(ValueError, match=case["or_error_with"]):
            read_network(source)
    else:
        assert_links(read_network(source), case["links"])


def test_the_questions_can_be_answered():
    G = read_network(FOLDER / "time_first.txt", source=1, target=2)
    assert_links(G, "11>12:2 12>13:1 11>13:1 13>14:1")
    assert_links(read_network(FOLDER / "ragged.tsv", source=0, target=1), "1>2 2>3 3>1")


@pytest.mark.parametrize(
    ("file", "line"),
    [
        ("dyads.csv", "pairs left out: 5, as 0 is no link"),
        ("zero_weight.csv", "pairs left out: 2, as 0 is no link"),
        ("matrix_na.csv", "missing values: 2 cells such as NA, taken as no link (line 3)"),
        ("matrix_total.csv", "ignored rows: 'Total'"),
        ("matrix_remarks.csv", "ignored columns: 'Remarks'"),
        ("title.net", "skipped title lines: 'Club visits'"),
    ],
)
def test_the_summary_says_what_was_left_out(file, line):
    assert line in repr(summary(read_network(FOLDER / file))).splitlines()
