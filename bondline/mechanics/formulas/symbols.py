"""The symbol of each plain input of a formula, by the name of its parameter."""

from bondline.mechanics.worked import Symbol, given

_ROWS = (
    ("force", "F", "N", "force"),
    ("lengthwise_force", "F_l", "N", "force along the seam"),
    ("transverse_force", "V", "N", "transverse force"),
    ("peel_force", "F_p", "N", "peel force"),
    ("moment", "M", "N·mm", "moment"),
    ("torque", "T", "N·mm", "torque"),
    ("temperature", "ϑ", "°C", "service temperature"),
    ("stress_free", "ϑ_0", "°C", "stress-free temperature"),
    ("temperature_change", "ΔT", "K", "change from the stress-free temperature"),
    ("overlap", "L", "mm", "overlap"),
    ("width", "b", "mm", "width"),
    ("width_to", "b_2", "mm", "width at the far end of the overlap"),
    ("bondline", "t_a", "mm", "bondline thickness"),
    ("free_length", "a", "mm", "free length, from the bond to the support"),
    ("gap", "g", "mm", "gap or slot"),
    ("steps", "n_s", "", "number of steps"),
    ("first_thickness", "t_1", "mm", "thickness of the first adherend"),
    ("second_thickness", "t_2", "mm", "thickness of the second adherend"),
    ("thinnest", "t_min", "mm", "thickness of the thinner adherend"),
    ("first_tip", "t_1tip", "mm", "thickness at the tip of the first adherend"),
    ("second_tip", "t_2tip", "mm", "thickness at the tip of the second adherend"),
    ("plastic_moment", "m_p", "N·mm/mm", "the most that an outer sheet bears in bending"),
    ("diameter", "d", "mm", "diameter of the bond"),
    ("hub_diameter", "D", "mm", "outer diameter of the hub or sleeve"),
    ("bore", "d_1", "mm", "inner diameter of the shaft"),
    ("outer", "d_o", "mm", "outer diameter of the section"),
    ("inner", "d_i", "mm", "inner diameter of the section"),
    ("height", "h", "mm", "height of the section"),
    ("long_side", "h_1", "mm", "longer side of the section"),
    ("short_side", "h_2", "mm", "shorter side of the section"),
    ("face_span", "l_f", "mm", "greatest distance across the face"),
    ("adhesive_modulus", "E_a", "MPa", "Young's modulus of the adhesive, at this temperature"),
    ("adhesive_shear_modulus", "G_a", "MPa", "shear modulus of the adhesive, at this temperature"),
    ("adhesive_poissons_ratio", "μ_a", "", "Poisson's ratio of the adhesive"),
    ("first_modulus", "E_1", "MPa", "Young's modulus of the first adherend"),
    ("second_modulus", "E_2", "MPa", "Young's modulus of the second adherend"),
    ("sheet_shear_modulus", "G_s", "MPa", "shear modulus of the adherend, in its plane"),
    ("first_poissons_ratio", "μ_1", "", "Poisson's ratio of the first adherend"),
    ("second_poissons_ratio", "μ_2", "", "Poisson's ratio of the second adherend"),
    ("first_seam_modulus", "E_1b", "MPa", "modulus of the first adherend along the seam"),
    ("second_seam_modulus", "E_2b", "MPa", "modulus of the second adherend along the seam"),
    ("first_yield", "R_e1", "MPa", "yield strength of the first adherend"),
    ("second_yield", "R_e2", "MPa", "yield strength of the second adherend"),
    ("first_expansion", "α_1", "/K", "thermal expansion of the first adherend"),
    ("second_expansion", "α_2", "/K", "thermal expansion of the second adherend"),
)
SIDES = ("first", "second")
GIVEN = {name: Symbol(*rest) for name, *rest in _ROWS}


def named(name: str, value: float) -> float:
    """For an input whose parameter's name does not say enough."""
    return given(value, GIVEN[name])
