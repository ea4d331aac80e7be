"""Elastic materials as the models see them: plain numbers, hashable."""

from dataclasses import dataclass

from bondline.mechanics.errors import OutOfRangeError

MOST_PLIES = 1000


@dataclass(frozen=True, slots=True)
class Isotropic:
    """A constant that the data leaves open is NaN: shear lag needs only one modulus."""

    youngs_modulus: float
    poissons_ratio: float
    thermal_expansion: float | None = None
    measured_shear_modulus: float | None = None

    @property
    def shear_modulus(self) -> float:
        return self.measured_shear_modulus or self.youngs_modulus / (2 * (1 + self.poissons_ratio))


@dataclass(frozen=True, slots=True)
class Lamina:
    """An orthotropic ply: 1 along the fibres, 2 across them, 3 through the thickness."""

    e1: float
    e2: float
    e3: float
    nu12: float
    nu13: float
    nu23: float
    g12: float
    g13: float
    g23: float
    thickness: float
    alpha1: float | None = None
    alpha2: float | None = None


@dataclass(frozen=True, slots=True)
class Laminate:
    """Plies at angles in degrees from the load, listed from the bonded face outwards."""

    ply: Lamina
    layup: tuple[float, ...]

    def angles(self, thickness: float) -> tuple[float, ...]:
        """The layup, repeated to fill the thickness. The plies share the thickness equally."""
        count = max(1, round(thickness / self.ply.thickness))
        if count > MOST_PLIES:
            raise OutOfRangeError(
                f"A laminate has at most {MOST_PLIES} plies. Check its thickness."
            )
        return tuple(self.layup[index % len(self.layup)] for index in range(count))


Material = Isotropic | Laminate
