"""The book's Sphinx extension: numbers, badges, map, glossary, previews and notebooks."""

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from kmcds_book.badges import add_badges, warn_of_stale_checks
from kmcds_book.generated import fill_in
from kmcds_book.glossary import link_terms
from kmcds_book.notebooks import as_notebook, names_in, write_notebook
from kmcds_book.numbering import number_statements
from kmcds_book.previews import write_previews
from kmcds_book.typography import fold_imports, polish


def setup(app: Sphinx) -> dict[str, Any]:
    app.set_html_assets_policy("always")  # a preview may bring formulas to any page
    app.connect("builder-inited", _allow_parallel_build)
    app.connect("builder-inited", warn_of_stale_checks)
    app.connect("source-read", fold_imports)
    app.connect("source-read", fill_in)
    app.connect("env-updated", _drop_widget_state)
    app.connect("env-get-updated", number_statements, priority=900)
    app.connect("doctree-resolved", polish)
    app.connect("doctree-resolved", link_terms)
    app.connect("doctree-resolved", add_badges)
    app.connect("html-page-context", _offer_notebook)
    app.connect("build-finished", _write_notebooks)
    app.connect("build-finished", write_previews)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _allow_parallel_build(app: Sphinx) -> None:
    """Three extensions are safe to run in parallel, but do not tell Sphinx so."""
    # This one merges its records in an event handler, and keeps none in its domain.
    type(app.env.get_domain("prf")).merge_domaindata = lambda *_: None  # type: ignore
    # These do nothing while pages are read.
    for name in ("sphinx_multitoc_numbering", "sphinx-mathjax-offline"):
        if name in app.extensions:
            app.extensions[name].parallel_read_safe = True


def _drop_widget_state(_app: Sphinx, env: BuildEnvironment) -> None:
    """It would put a second copy of each live figure in a page that never reads it."""
    for metadata in getattr(env, "nb_metadata", {}).values():
        metadata.get("js_files", {}).pop("ipywidgets_state", None)


def _offer_notebook(app: Sphinx, page: str, _template: str, context: Any, _tree: Any) -> None:
    """Put the notebook in the theme's download menu."""
    if Path(app.srcdir, f"{page}.md").is_file():
        context["ipynb_source"] = f"{page}.ipynb"


def _write_notebooks(app: Sphinx, error: Exception | None) -> None:
    if error is not None:
        return
    index = names_in(Path(app.srcdir) / "book")
    for page in index.pages:
        download = Path(app.outdir, "_sources", page.relative_to(app.srcdir))
        write_notebook(
            download.with_suffix(".ipynb"), as_notebook(page, index, downloaded=True)
        )
