"""The notebooks in the real JupyterLab, whose links and reset no other test can see."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.book
PATIENCE = 180_000


@pytest.fixture
def lab(notebooks, tmp_path, browser):
    """A window with a fresh copy of chapter 8 open in it."""
    environment = {
        **os.environ,
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "JUPYTER_CONFIG_DIR": str(tmp_path / "config"),
        "JUPYTER_DATA_DIR": str(tmp_path / "data"),
    }
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--ip=127.0.0.1"]
    command += ["--LabApp.news_url=", "--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    command += ["--allow-root"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    folder, log = shutil.copytree(notebooks, tmp_path / "notebooks"), subprocess.PIPE
    with subprocess.Popen(
        command, cwd=folder, env=environment, stderr=log, text=True
    ) as server:
        try:
            addresses = (
                re.search(r"(http://127\S+/lab)(\?token=\w+)", x) for x in server.stderr
            )
            home, token = next(filter(None, addresses)).groups()
            tab = browser.new_page(viewport={"width": 1300, "height": 1000})
            tab.set_default_timeout(PATIENCE)
            tab.goto(f"{home}/tree/general/08-inflation.ipynb{token}")
            yield tab
            tab.close()
        finally:
            server.terminate()
            server.communicate()


def sees(locator):
    expect(locator.first).to_be_attached(timeout=PATIENCE)


def put_cursor_in(lab, line):
    """Output moves the page, so a click can miss. Keys would then be taken for shortcuts."""
    running = lab.locator(".jp-InputPrompt", has_text="[*]")
    expect(running).to_have_count(0, timeout=PATIENCE)
    editing = lab.locator(".jp-mod-editMode .cm-focused").filter(has=line)
    for _ in range(10):
        line.click()
        with suppress(AssertionError):
            return expect(editing).to_be_attached(timeout=3000)
    pytest.fail("the cell's editor does not take the cursor")


def test_a_reader_breaks_a_lemma_goes_back_and_follows_links(lab):
    lab.get_by_text("Python 3 (ipykernel) | Idle").wait_for()
    lab.get_by_role("menuitem", name="Run", exact=True).click()
    lab.get_by_text("Run All Cells", exact=True).last.click()
    sees(lab.get_by_text("○ not attempted"))

    line = lab.locator(".cm-line", has_text="np.argmin")
    put_cursor_in(lab, line)
    line.get_by_text("argmin").dblclick()
    lab.keyboard.type("argmax")
    lab.keyboard.press("Control+Enter")
    sees(lab.locator(".km-failed", has_text="fails with your plain_greedy").locator("svg"))

    put_cursor_in(lab, lab.locator(".cm-line", has_text="%%editable kmcds.general.centred"))
    lab.keyboard.press("End")
    lab.keyboard.type(" reset")
    lab.keyboard.press("Control+Enter")
    sees(lab.get_by_text("The book's plain_greedy is back"))
    sees(line)

    for link, target in [
        ("Proposition 8.2", "(A centred solution"),
        ("Proposition 3.2", "(Menger"),
    ]:
        lab.get_by_role("link", name=link).first.click()
        arrival = lab.locator(".jp-mod-active", has_text=f"{link} {target}")
        expect(arrival).to_be_in_viewport(timeout=PATIENCE)
