"""The files in released/ were saved by the first release, and must always verify."""

from pathlib import Path

import pytest

HERE = Path(__file__).parent
PAN = "source,target\n=a,b\nb,c\nc,=a\nc,tail\n"


@pytest.mark.parametrize(
    "answer, network, flags, size",
    [
        ("pan.csv", PAN, "-k 2 --largest-part", 3),
        ("pan.graphml", PAN, "--largest-part", 3),
        ("numbered.sol", "1 2\n2 3\n3 1\n3 4\n4 5\n", "-k 1", 2),
        ("yed.json", (HERE / "inputs/yed.graphml").read_text("utf-8"), "--undirected", 2),
    ],
    ids=["csv", "graphml", "sol", "named by yEd's ids"],
)
def test_a_released_answer_verifies(kmcds, answer, network, flags, size):
    Path("network").write_text(network, "utf-8")
    status, out, _ = kmcds(f"verify {flags} network", str(HERE / "released" / answer))
    assert status == 0 and f"answer: {size} nodes" in out
