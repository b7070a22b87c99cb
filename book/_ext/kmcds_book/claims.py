"""The table of claims, and the list of what Coq has checked, as Markdown."""

from pathlib import PurePath

from kmcds.testing.claims import CLAIMS, Claim
from kmcds_book.argument import Argument
from kmcds_book.formal import Formal


def claims(formal: Formal) -> str:
    rows = "\n\n".join(_row(claim, formal) for claim in CLAIMS)
    return f'<div class="km-claims">\n\n{rows}\n\n</div>'


def _row(claim: Claim, formal: Formal) -> str:
    status = f"{claim.status.capitalize()} {claim.restriction}".strip() + "."
    small = [f"Run by {_code(claim.functions)}.", f"Tested by {_code(claim.properties)}."]
    if entry := formal.checked.get(claim.label):
        status += f" C{entry.badge[1:]}."
        small.insert(0, f"Stated in Coq as {_code(entry.theorems)}.")
    return (
        f"**{{prf:ref}}`{claim.label}`**, chapter {int(PurePath(claim.page).name[:2])}. "
        f"{claim.states} **{status}**<br><small>{'<br>'.join(small)}</small>"
    )


def checked_statements(formal: Formal) -> str:
    """A table of the checked statements, under the checker's own figures."""
    if not formal.checked:
        return "*The record of the last check is out of date. Run `make proofs`.*"
    record = formal.record
    cases, titles = record.agreement, Argument(formal.index).statements
    rows = [
        f"| {{prf:ref}}`{label}` ({titles[label].title}) | {entry.unchecked or '—'} |"
        for label, entry in formal.checked.items()
    ]
    return "\n".join(
        [
            f"Coq {record.coq} accepted {len(record.theorems)} theorems, with proofs in "
            f"{len(record.files)} files. On {cases['graphs']:,} graphs, its definitions agreed "
            f"with the oracles about {cases['backbone']:,} possible backbones, "
            f"{cases['value']:,} values of bisets and {cases['deficient']:,} families of "
            "deficient bisets.",
            "",
            "| Statement | Left unchecked |",
            "|---|---|",
            *rows,
        ]
    )


def _code(names: list[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)
