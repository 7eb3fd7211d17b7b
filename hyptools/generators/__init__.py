"""Random networks with a known structure.

The paper's models are in the top namespace too. `shuffled` and `drawn_from` are our additions.
"""

from .blocks import ASSORTATIVE, DISASSORTATIVE, sbm
from .growth import directed_epso, epso, internal_links
from .lookalikes import drawn_from, shuffled

__all__ = [
    "ASSORTATIVE",
    "DISASSORTATIVE",
    "directed_epso",
    "drawn_from",
    "epso",
    "internal_links",
    "sbm",
    "shuffled",
]
