"""Uploads and lesson 09, in real JupyterLab."""

from playwright.sync_api import expect

import hyptools as ht

CLUB = """member,admires
Anna,Ben\nAnna,Cleo\nBen,Anna\nBen,Dev\nCleo,Anna\nCleo,Ben\nDev,Cleo\nDev,Eva\nEva,Finn\nEva,Gus
Finn,Gus\nFinn,Hana\nGus,Eva\nHana,Eva\nHana,Ivo\nIvo,Jo\nIvo,Kim\nJo,Kim\nJo,Lea\nKim,Ivo\nLea,Ivo
Lea,Anna\nGus,Anna
"""
EXPLORER = (
    'from hyptools import course\nmine = course.upload_explorer(b"from,to\\n1,2\\n2,3")\nmine'
)


def choose(page, cell, path, text, button="Upload links"):
    path.write_text(text)
    with page.expect_file_chooser() as chooser:
        cell.get_by_role("button", name=button).click()
    chooser.value.set_files(path)


def upload_the_club(page, cell, folder):
    caption = cell.locator(".hyptools-caption")
    expect(caption).to_contain_text("Read from the sample")
    choose(page, cell, folder / "club.csv", CLUB)
    expect(cell.locator(".hyptools-choices table")).to_contain_text("admires")
    cell.get_by_role("button", name="12 nodes, 23 links").click()
    expect(caption).to_contain_text("nodes: 12")


def test_a_large_file_is_refused_and_later_files_arrive(page, lab, tmp_path):
    lab.run(EXPLORER)
    cell = lab.cell("upload_explorer")
    caption = cell.locator(".hyptools-caption")
    refusal = cell.get_by_text("large.csv was not sent: it has 11.0 MB")
    choose(page, cell, tmp_path / "large.csv", "a,b\n" * 2_750_000)
    expect(refusal).to_contain_text("file browser")

    # A file of exactly the limit must still get through the server.
    choose(page, cell, tmp_path / "fits.csv", "from,to\n1,2\n2,3\n3,4\n# ".ljust(10_000_000, "x"))
    expect(caption).to_contain_text("Read from fits.csv")
    expect(refusal).to_have_count(0)
    choose(page, cell, tmp_path / "people.csv", "id,name\n1,Ann\n2,Bob", "Add a table of nodes")
    expect(caption).to_contain_text("describes 2 of 4 nodes")


def test_run_all_and_a_restart_never_save_the_sample_over_an_upload(page, lab, tmp_path):
    """The two steps that the first release's lesson 09 advises, and that its readers have kept."""
    name = lab.run(EXPLORER, 'mine.embedding.save("mine.json")')
    upload_the_club(page, lab.cell("upload_explorer"), tmp_path)
    lab.run_all()
    saved = ht.load_embedding(lab.folder / "mine.json")
    assert len(saved) == 12

    lab.save(name)
    lab.stop_kernels()
    lab.open(name)
    lab.run_all()
    expect(page.locator(".hyptools-caption")).to_contain_text("Read from club.csv")
    assert ht.load_embedding(lab.folder / "mine.json") == saved


def test_lesson_09_leads_from_an_upload_to_a_page(page, lab, tmp_path):
    lab.open("09_your_own_network")
    cell = lab.cell("course.upload_explorer(")
    expect(cell.get_by_role("img", name="The map of the file")).to_be_visible()
    lab.run_all()
    assert not list(lab.folder.glob("map_*"))

    upload_the_club(page, cell, tmp_path)

    def run(text):
        lab.cell(text).locator(".cm-content").click()
        with lab.running(lab.cell(text)):
            page.keyboard.press("Control+Enter")
        return lab.cell(text).locator(".jp-OutputArea")

    worth, groups, save = "my_report, _ =", "my_table =", "The page to send is"
    expect(run(save)).to_contain_text("club.csv: 12 nodes")
    club = {file: file.read_bytes() for file in lab.folder.glob("map_club/*")}
    assert len(club) == 4

    # Whichever cell is run first after an upload, it takes the new file.
    for N, first in enumerate([save, groups, worth], start=5):
        ring = "from,to\n" + "".join(f"n{i},n{(i + 1) % N}\n" for i in range(N))
        choose(page, cell, tmp_path / f"ring{N}.csv", ring)
        expect(cell).to_contain_text(f"Read from ring{N}.csv")
        expect(run(first)).to_contain_text(f"ring{N}.csv: {N} nodes")
    assert len(ht.load_embedding(lab.folder / "map_ring5" / "map.json")) == 5

    # After a file that cannot be read, the previous map is not saved under the new name.
    choose(page, cell, tmp_path / "empty.csv", "from,to\n")
    expect(cell).not_to_contain_text("Read from ring7.csv")
    expect(run(save)).to_contain_text("no map yet")
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)

    assert {folder.name for folder in lab.folder.glob("map_*")} == {"map_club", "map_ring5"}
    assert {file: file.read_bytes() for file in club} == club
    sent = page.context.browser.new_page()
    sent.goto((lab.folder / "map_club" / "map.html").as_uri())
    sent.locator("input[type=search]").fill("Hana")
    sent.keyboard.press("Enter")
    expect(sent.locator(".hyptools-disk")).to_contain_text("Hana")
    sent.close()
