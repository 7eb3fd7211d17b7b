"""Mark a class on one lesson: `python -m tools.benchmarks.marking [LESSON] [STUDENTS]`."""

import ast
import re
import resource
import sys
import tempfile
import time
from pathlib import Path

import nbformat
import numpy as np

from hyptools.course import marking
from hyptools.course.exercises.catalogue import find

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
LIMITS = marking.Limits(cell_seconds=600, notebook_seconds=3600, gigabytes=2)
JOBS = 2


def solved(lesson: Path) -> nbformat.NotebookNode:
    """The lesson as a student hands it in: with the solutions in place of the stubs."""
    imports = []
    functions = {}
    for cell in nbformat.read(lesson.parent / "solutions" / lesson.name, 4).cells:
        for statement in ast.parse(cell.source).body if cell.cell_type == "code" else []:
            if isinstance(statement, ast.FunctionDef):
                functions[statement.name] = ast.get_source_segment(cell.source, statement)
            elif isinstance(statement, ast.Import | ast.ImportFrom):
                imports.append(ast.unparse(statement))

    def short_answer(call: re.Match[str]) -> str:
        return f'check("{call[1]}", {np.asarray(find(call[1]).task.right()).tolist()!r})'

    notebook = nbformat.read(lesson, 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in code:
        if 'check("' in cell.source:
            source = re.sub(r'check\("([\w.]+)", \.\.\.\)', short_answer, cell.source)
            cell.source = source
            for statement in ast.parse(source).body:
                if isinstance(statement, ast.FunctionDef) and statement.name in functions:
                    stub = ast.get_source_segment(source, statement)
                    cell.source = cell.source.replace(stub, functions[statement.name])
    code[0].source += "\n" + "\n".join(imports)
    return notebook


def main(lesson: int = 4, students: int = 40) -> None:
    notebook = solved(next(NOTEBOOKS.glob(f"{lesson:02}_*.ipynb")))
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        paths = [folder / f"student_{number}.ipynb" for number in range(students)]
        for path in paths:
            nbformat.write(notebook, path)
        start = time.perf_counter()
        own_start = time.process_time()
        rows = []
        marking.mark(folder, marking.handed_in.submissions(folder)[0], LIMITS, JOBS, rows.append)
        on_clock = time.perf_counter() - start
    own = time.process_time() - own_start
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    kernels = children.ru_utime + children.ru_stime
    full = sum(row.passed == len(row.verdicts) and not row.notes for row in rows)
    print(f"Lesson {lesson}: {full} of {students} notebooks have full marks and no note.")
    print(f"Processor time: {kernels:.0f} s in the kernels, and {own:.0f} s in this process.")
    print(f"On the clock: {on_clock:.0f} s, with {JOBS} notebooks at a time.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
