"""What `solve` adds to the paper's algorithms. Start reading at `schedule.py`."""

from kmcds.practice.aliases import old_module as __getattr__  # noqa: F401
