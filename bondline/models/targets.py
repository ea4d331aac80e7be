"""What can be sized or swept. Apart from the results, since every command loads it."""

from typing import Literal, get_args

SizedQuantity = Literal["overlap", "width", "force", "thickness", "bondline", "diameter"]
ProfileKind = Literal["sleeve", "bondline_profile", "graded_adhesive"]
Target = Literal[SizedQuantity, "adhesive", ProfileKind]
Bore = Literal["conical", "solid"]

SIZED_QUANTITIES: tuple[SizedQuantity, ...] = get_args(SizedQuantity)
PROFILE_KINDS: tuple[ProfileKind, ...] = get_args(ProfileKind)
PARAMETERS = (*SIZED_QUANTITIES, "angle", "temperature", "adhesive")
VARY_HELP = (
    f"NAME=FROM:TO:COUNT or NAME=A,B,C, once or twice. NAME is one of {', '.join(PARAMETERS)}."
)
