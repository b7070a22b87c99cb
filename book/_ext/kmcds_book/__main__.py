"""Write the book's pages into a folder as notebooks. Those that are there already are kept."""

import argparse
from pathlib import Path

from kmcds.errors import InputError
from kmcds_book.formal import formal_in
from kmcds_book.notebooks import as_notebook, names_in, write_notebook

BOOK = Path(__file__).parents[2]

parser = argparse.ArgumentParser(prog="kmcds_book", description=__doc__)
parser.add_argument("folder", type=Path)
folder = parser.parse_args().folder
index = names_in(BOOK)
for fault in formal_in(BOOK).stale:
    print(f"A badge is left out. {fault}")
for page in index.pages:
    target = folder / page.relative_to(BOOK).with_suffix(".ipynb")
    try:
        if not target.exists():
            write_notebook(target, as_notebook(page, index))
        elif target.stat().st_mtime < page.stat().st_mtime:
            print(f"{target} is older than its chapter; move it away to get a fresh copy")
    except OSError as error:
        parser.error(f"cannot write {target}: {error.strerror}")
    except InputError as error:
        parser.error(str(error))
