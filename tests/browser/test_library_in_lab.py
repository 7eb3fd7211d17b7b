"""The student's library in real JupyterLab, where Binder's users have to download it."""

from playwright.sync_api import expect

BEGIN = """import os
import numpy as np
from hyptools import course
os.environ.pop("HYPTOOLS_LIBRARY", None);"""
ANSWER = """def circumference(r, zeta):
    print("trying", r)
    return 2 * np.pi * np.sinh(zeta * r) / zeta

course.check("circumference", circumference)"""


def test_a_right_answer_is_kept_imported_and_downloaded(page, lab):
    library = lab.folder / "my_library.py"
    lab.run(
        BEGIN,
        ANSWER,
        "from my_library import circumference as kept\nkept.__module__",
        "course.progress()",
    )
    try:
        # An answer runs in a thread, and what it prints must still reach its own cell.
        output = lab.cell("def circumference").locator(".jp-OutputArea")
        expect(output).to_contain_text("trying 1")
        expect(output).to_contain_text("It is kept in my_library.py")
        expect(lab.cell("as kept").locator(".jp-OutputArea")).to_contain_text("'my_library'")
        expect(page.get_by_text("You have solved 1 of")).to_be_visible()
        with page.expect_download() as download:
            page.get_by_role("link", name="Download my_library.py").click()
        assert download.value.suggested_filename == library.name
        assert download.value.path().read_bytes() == library.read_bytes()
    finally:
        library.unlink(missing_ok=True)


def test_an_answer_that_the_editor_overwrote_is_not_counted(page, lab):
    library = lab.folder / "my_library.py"
    library.write_text("# mine\n")
    try:
        name = lab.run(BEGIN, "# first", "# second")
        page.locator(".jp-DirListing-item", has_text=library.name).dblclick()
        editor = page.locator(".jp-FileEditor .cm-content")
        expect(editor).to_contain_text("# mine")

        def run_in_notebook(marker, source):
            page.locator(".lm-DockPanel-tabBar .lm-TabBar-tab", has_text=name).click()
            lab.cell(marker).locator(".cm-content").fill(f"{marker}\n{source}")
            page.keyboard.press("Control+Enter")
            return lab.cell(marker).locator(".jp-OutputArea")

        expect(run_in_notebook("# first", ANSWER)).to_contain_text("It is kept")
        page.locator(".lm-DockPanel-tabBar .lm-TabBar-tab", has_text=library.name).click()
        editor.fill("# mine, edited\n")
        page.keyboard.press("Control+s")
        with page.expect_response(lambda r: r.request.method == "PUT" and library.name in r.url):
            page.get_by_role("button", name="Overwrite").click()

        progress = run_in_notebook("# second", "course.progress(1)")
        expect(progress).to_contain_text("You have solved 0 of")
        expect(progress).to_contain_text("1a (circumference) passed, but is not saved")
        expect(run_in_notebook("# first", ANSWER)).to_contain_text("It is kept")
        expect(run_in_notebook("# second", "course.progress(1)")).to_contain_text("solved 1 of")
        assert "# mine, edited" in library.read_text("utf-8")
    finally:
        library.unlink(missing_ok=True)


def test_an_untrusted_notebook_offers_a_way_to_download_that_works(page, lab):
    library = lab.folder / "my_library.py"
    try:
        name = lab.run(BEGIN, ANSWER, "course.progress(1)")
        lab.save(name)
        # Any change outside Jupyter spoils the signature, as an upload to a new server does.
        text = (lab.folder / f"{name}.ipynb").read_text("utf-8")
        (lab.folder / "uploaded.ipynb").write_text(text.replace("trying", "tried"), "utf-8")
        lab.open("uploaded")
        expect(page.get_by_text("right-click it and choose Download")).to_be_visible()
        expect(page.get_by_text("Download my_library.py.")).to_be_hidden()
        page.locator(".jp-DirListing-item", has_text=library.name).click(button="right")
        with page.expect_download() as download:
            page.locator(".lm-Menu-item[data-command='filebrowser:download']").click()
        assert download.value.path().read_bytes() == library.read_bytes()
    finally:
        library.unlink(missing_ok=True)
