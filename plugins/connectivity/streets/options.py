"""The options of ``cover candidates``."""

import attrs

from ....core import option
from ..options import NetworkOptions


@attrs.frozen(kw_only=True)
class StreetOptions(NetworkOptions):
    nearest: int = option(
        6, minimum=1, maximum=100, help="Route each vertex to so many of its nearest by street."
    )
    k: int = option(
        3, flag="-k", metavar="K", minimum=1, maximum=100, help="Allow a plan for any k up to K."
    )
    max_length: float | str | None = option(
        None, metavar="D", minimum=0, help="Leave out routes longer than D, such as 500 or 2km."
    )
    street_snap: float | str | None = option(
        None, metavar="D", help="Join the ends of streets to other streets within D."
    )
