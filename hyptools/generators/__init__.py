"""Random networks with a known structure. The models are in the top namespace too."""

from .blocks import ASSORTATIVE, DISASSORTATIVE, sbm
from .growth import directed_epso, epso, internal_links

__all__ = ["ASSORTATIVE", "DISASSORTATIVE", "directed_epso", "epso", "internal_links", "sbm"]
