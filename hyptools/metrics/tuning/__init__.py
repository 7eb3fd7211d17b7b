"""Choosing a method and its settings: `sweep` tries many, and `best` picks among the results."""

from .choosing import best as best
from .choosing import embed_row as embed_row
from .sweeping import paper_dimensions as paper_dimensions
from .sweeping import sweep as sweep
from .tasks import SETTING as SETTING
from .tasks import Scorer as Scorer
