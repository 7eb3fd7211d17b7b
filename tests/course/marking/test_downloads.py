"""Downloads named as the course systems name them: who has a row, and who gets which library."""

import json

import pytest

from hyptools.course.marking import handed_in

BRIGHT = "397064-2557369 - Anne-Marie Lee - Sep 24, 2024"
ATTEMPT = "attempt_2026-01-15-10-30-22"
SOLUTIONS = {"cells": [{"cell_type": "markdown", "source": "# Solutions to 04 · Deriving MIC"}]}

# For each row: the student, the id, the notebook and its library. Then the other files.
DOWNLOADS = {
    "Moodle's folders": (
        [
            (
                "Ada L",
                "12",
                "Ada L_12_assignsubmission_file_/04.ipynb",
                "Ada L_12_assignsubmission_file_/my_library (2).py",
            ),
            ("Ada L", "14", "Ada L_14_assignsubmission_file/04.ipynb", None),
            ("Bo M", "13", None, None),
            ("Cy", "15", None, None),
        ],
        [
            "Ada L_12_assignsubmission_file_/my_library.py",
            "Ada L_12_assignsubmission_file_/my_library (1).py",
            "Ada L_12_assignsubmission_onlinetext_/onlinetext.html",
            "Bo M_13_assignsubmission_file/answers.pdf",
            "Cy_15_assignsubmission_onlinetext/onlinetext.html",
        ],
    ),
    "Moodle in one folder": (
        [
            (
                "Ada L",
                "1",
                "Ada L_1_assignsubmission_file_04.ipynb",
                "Ada L_1_assignsubmission_file_my_library (1).py",
            ),
            ("Bo M", "2", None, None),
        ],
        ["Bo M_2_assignsubmission_file_my_library.py", "my_library.py"],
    ),
    "Canvas": (
        [
            ("ada", "11", "ada_11_501_04_mic.ipynb", "ada_LATE_11_502_my_library-1.py"),
            ("bo", "12", "bo_12_503_04_mic.ipynb", None),
            ("cy", "125", None, None),
        ],
        ["cy_125_text.html"],
    ),
    "anonymous Canvas in a subfolder": (
        [
            ("anon", "7aB9z", "s/anon_7aB9z_4570_04.ipynb", "s/anon_LATE_7aB9z_4571_my_library.py"),
            ("anon", "Xk3Pq", "s/anon_Xk3Pq_4568_04.ipynb", "s/anon_Xk3Pq_4569_my_library.py"),
            ("anon", "Zz1Qq", None, None),
        ],
        ["s/anon_Zz1Qq_link.html"],
    ),
    "Blackboard": (
        [
            (
                "2012345",
                "2012345",
                f"HW_06_2012345_{ATTEMPT}_06.ipynb",
                "HW_06_2012345_attempt_2026-01-16-09-00-00_my_library.py",
            ),
            ("2012346", "2012346", f"HW_06_2012346_{ATTEMPT}_06.ipynb", None),
            ("ada_l", "ada_l", f"HW_06_ada_l_{ATTEMPT}_06.ipynb", None),
            ("bo_l", "bo_l", None, None),
        ],
        [f"HW_06_2012345_{ATTEMPT}_my_library.py", f"HW_06_bo_l_{ATTEMPT}_my_library.py"],
    ),
    "Brightspace": (
        [
            (
                "Anne-Marie Lee",
                "397064",
                f"{BRIGHT} 1015 AM/04.ipynb",
                f"{BRIGHT} 126 PM/my_library.py",
            ),
            ("Bo M", "397065", "397065-2557369 - Bo M - Oct 2, 2024 926 PM - 04.ipynb", None),
        ],
        [f"{BRIGHT} 1015 AM/my_library.py", f"{BRIGHT} 1230 PM/my_library.py", "index.html"],
    ),
    "a folder for each student": (
        [
            ("ada", "", "ada/hw_10_2026_mic.ipynb", "ada/my_library.py"),
            ("bo", "", "bo/notebooks/04.ipynb", "bo/my_library.py"),
            ("cy", "", None, None),
            ("monday", "", "monday/di/04.ipynb", "monday/di/my_library.py"),
            ("monday", "", "monday/ed/04.ipynb", None),
        ],
        ["bo/venv/site-packages/hyptools/notebooks/04.ipynb", "cy/answers.pdf", "data/x.csv"],
    ),
    "any names in one folder": (
        [
            ("04_ada", "", "04_ada.ipynb", "ada_my_library.py"),
            ("other", "", "other.ipynb", "my_library.py"),
        ],
        ["my_library_adam.py"],
    ),
}


def make(folder, *names):
    for name in filter(None, names):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(name)


def found_in(folder):
    def name(path):
        return path and path.relative_to(folder).as_posix()

    return [
        (s.student.name, s.student.id, name(s.notebook), name(s.files.get("my_library.py")))
        for s in handed_in.submissions(folder)[0]
    ]


@pytest.mark.parametrize("system", DOWNLOADS)
def test_each_student_has_a_row_and_their_own_latest_library(system, tmp_path):
    rows, others = DOWNLOADS[system]
    make(tmp_path, *others, *(name for row in rows for name in row[2:]))
    assert found_in(tmp_path) == rows


def test_blackboards_receipt_names_the_student(tmp_path):
    make(tmp_path, f"HW_06_ada_l_{ATTEMPT}_06.ipynb")
    (tmp_path / f"HW_06_ada_l_{ATTEMPT}.txt").write_bytes(b"Name: Ada L (ada_l)\r\nAssignment: HW")
    assert [row[:2] for row in found_in(tmp_path)] == [("Ada L", "ada_l")]


def test_the_solutions_in_a_repository_are_nobodys_work(tmp_path):
    make(tmp_path, "ada/notebooks/04.ipynb", "cy/solutions/04.ipynb")
    for student in ("ada", "bo"):
        make(tmp_path, name := f"{student}/notebooks/solutions/04.ipynb")
        (tmp_path / name).write_text(json.dumps(SOLUTIONS))
    notebooks = [row[2] for row in found_in(tmp_path)]
    assert notebooks == ["ada/notebooks/04.ipynb", None, "cy/solutions/04.ipynb"]


def test_a_notebook_gets_its_own_data_and_no_file_is_passed_over_in_silence(tmp_path):
    folder = tmp_path / "in"
    make(folder, "a_11_501_x.ipynb", "a_11_502_links.csv", "a_11_503_more.zip", "data/all.csv")
    make(folder, "b_12_504_other.csv", "c.zip", "d.pdf", "marks.csv", "marks_feedback/x.html")
    outputs = [folder / "marks.csv", folder / "marks_feedback"]
    (a, b), unused = handed_in.submissions(folder, outputs)
    assert [path.name for path in unused] == ["c.zip", "d.pdf"]
    assert "more.zip" in a.notes[0] and "other.csv" in b.notes[0]
    handed_in.furnish(tmp_path / "work", a)
    assert [path.name for path in tmp_path.glob("work/*.*")] == ["links.csv"]
    assert {"all.csv", "parcels.csv"} <= {path.name for path in tmp_path.glob("work/data/*")}
