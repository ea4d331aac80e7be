# A value without a source of its own has its card's. FreeCAD's cards are in its repository, under
# src/Mod/Material/Resources/Materials/Standard.

- kind: substrate
  name: s235jr
  title: S235JR
  aliases: [s235, '1.0038']
  source: FreeCAD material card Steel-S235JR
  notes: 12e-6 /K is the more usual expansion (unverified).
  youngs_modulus: 210000
  poissons_ratio: 0.3
  yield_strength: 235
  tensile_strength: 360
  thermal_expansion: 11e-6 /K

- kind: substrate
  name: s355j2g3
  title: S355J2G3
  aliases: [s355, s355j2]
  source: FreeCAD material card Steel-S355J2G3
  notes: 12e-6 /K is the more usual expansion (unverified).
  youngs_modulus: 210000
  poissons_ratio: 0.3
  yield_strength: 355
  tensile_strength: 510
  thermal_expansion: 11e-6 /K

- kind: substrate
  name: dc04
  title: DC04
  source: Tata Steel, https://www.tatasteeleurope.com/en/products-and-services/automotive/cold-rolled/forming
  notes: EN 10130 gives only a maximum yield strength, 210 MPa, so there is none here.
  youngs_modulus: {value: 210000, basis: unverified, source: Model-recalled}
  poissons_ratio: {value: 0.3, basis: unverified, source: Model-recalled}
  tensile_strength: {value: 270, basis: minimum}
  thermal_expansion: {value: 12e-6 /K, basis: unverified, source: Model-recalled}

- kind: substrate
  name: x5crni18-10
  title: 1.4301 stainless steel
  aliases: ['1.4301']
  source: FreeCAD material card Steel-X5CrNi18-10
  notes: The card's expansion is that of carbon steel, and is not used.
  youngs_modulus: 200000
  poissons_ratio: 0.3
  yield_strength: 210
  tensile_strength: 520
  thermal_expansion: {value: 16e-6 /K, basis: unverified, source: Model-recalled}

- kind: substrate
  name: aw-2024-t3
  title: 2024-T3
  aliases: [2024-t3, en-aw-2024-t3]
  source: https://vi.scribd.com/document/274873614/Material-2024
  youngs_modulus: 73100
  poissons_ratio: {value: 0.33, basis: unverified, source: Model-recalled}
  yield_strength: 345
  tensile_strength: 483
  thermal_expansion: {value: 23e-6 /K, basis: unverified, source: Model-recalled}

- kind: substrate
  name: aw-6061-t6
  title: 6061-T6
  aliases: [6061-t6, en-aw-6061-t6]
  source: FreeCAD material card Aluminum-6061-T6
  notes: Typical strengths, not minimum ones.
  youngs_modulus: 68900
  poissons_ratio: 0.33
  yield_strength: 276
  tensile_strength: 310
  thermal_expansion: 23.6e-6 /K

- kind: substrate
  name: aw-6082-t651
  title: 6082-T651
  aliases: [6082-t651, en-aw-6082-t651]
  source: Carvalho 2025, https://fis.cld.bz/Issue-681/1110
  notes: Measured strengths, not minimum ones.
  youngs_modulus: 70000
  poissons_ratio: 0.3
  yield_strength: 261.67
  tensile_strength: 324
  thermal_expansion: {value: 23e-6 /K, basis: unverified, source: Model-recalled}

- kind: substrate
  name: almgsi1-f31
  title: AlMgSi1 F31
  source: FreeCAD material card AlMgSi1F31
  notes: About 6082-T6; that equivalence is assumed.
  youngs_modulus: 70000
  poissons_ratio: 0.3
  yield_strength: 260
  tensile_strength: 310
  thermal_expansion: 23e-6 /K

- kind: substrate
  name: aw-7075-t6
  title: 7075-T6
  aliases: [7075-t6, en-aw-7075-t6]
  source: FreeCAD material card Aluminum-7075-T6
  notes: Typical strengths, not minimum ones.
  youngs_modulus: 71700
  poissons_ratio: 0.33
  yield_strength: 503
  tensile_strength: 572
  thermal_expansion: 23.6e-6 /K

- kind: substrate
  name: almg3-f24
  title: AlMg3 F24
  source: FreeCAD material card AlMg3F24
  notes: About half-hard 5754; not valid for the tempers O and H111.
  youngs_modulus: 70000
  poissons_ratio: 0.3
  yield_strength: 180
  tensile_strength: 250
  thermal_expansion: 23e-6 /K

- kind: substrate
  name: aw-5754-soft
  title: EN AW-5754, soft
  aliases: [5754-soft, en-aw-5754-soft]
  source: Norwegian design notes
  youngs_modulus: {value: 70000, basis: unverified, source: Model-recalled}
  poissons_ratio: {value: 0.33, basis: unverified, source: Model-recalled}
  yield_strength: 85
  thermal_expansion: 23e-6 /K

- kind: substrate
  name: aw-2017-t4
  title: EN AW-2017 T4
  aliases: [2017-t4, en-aw-2017-t4]
  source: Norwegian design notes
  youngs_modulus: {value: 70000, basis: unverified, source: Model-recalled}
  poissons_ratio: {value: 0.33, basis: unverified, source: Model-recalled}
  yield_strength: 245
  thermal_expansion: 23e-6 /K

- kind: substrate
  name: ti-6al-4v
  title: Ti-6Al-4V
  source: FreeCAD material card Ti-6Al-4V
  youngs_modulus: 114000
  poissons_ratio: 0.33
  yield_strength: 910
  tensile_strength: 975.5
  thermal_expansion: 8.6e-6 /K

- kind: substrate
  name: float-glass
  title: Float glass, annealed
  source: https://vasglass.gr/en/products/standard-glass/constituent-materials-attributes/
  notes: The strength is that in bending.
  youngs_modulus: 70000
  poissons_ratio: 0.2
  tensile_strength: 45
  brittle: true
  thermal_expansion: 9e-6 /K

- kind: substrate
  name: polycarbonate
  title: Polycarbonate, moulded
  aliases: [pc]
  source: FreeCAD material card PC-Molded
  notes: The card's yield strength exceeds its tensile strength, and is not used.
  youngs_modulus: 2200
  poissons_ratio: 0.37
  tensile_strength: 60
  thermal_expansion: 68e-6 /K

- kind: substrate
  name: steel
  title: Steel of no stated grade
  source: FreeCAD material card Steel-S235JR
  notes: For coupons whose data sheet names no grade. It has no strength.
  youngs_modulus: 210000
  poissons_ratio: 0.3

- kind: substrate
  name: aluminium
  title: Aluminium of no stated grade
  aliases: [aluminum]
  source: FreeCAD material card Aluminum-7075-T6
  notes: For coupons whose data sheet names no grade. It has no strength.
  youngs_modulus: 71700
  poissons_ratio: 0.33

- kind: substrate
  name: cfrp-im7-8552
  title: CFRP IM7/8552, quasi-isotropic
  aliases: [im7-8552]
  source: Material library of BVID-FE, github.com/elhajjar1/BVID-FE at dd8c9fd9
  notes: Values from a software library. Give an adherend its own `layup` to replace this one.
  layup: [45, -45, 0, 90, 90, 0, -45, 45]
  ply:
    e1: 165000
    e2: 8400
    nu12: 0.34
    g12: 5600
    g23: 2800
    thickness: {value: 0.125, basis: unverified, source: Model-recalled}
    xt: 2560
    xc: 1590
    yt: 73
    yc: 185
    s12: 90

- kind: substrate
  name: gfrp-infused
  title: GFRP, infused, quasi-isotropic
  source: Ehrhardt 2020, DLR report IB-FA-BS-2020-159
  notes: The source gives no ply strengths. The laminate has E 18481 MPa, ν 0.32 and G 7002 MPa.
  layup: [45, -45, 0, 90, 90, 0, -45, 45]
  ply:
    e1: 37000
    e2: 10000
    e3: 10000
    nu12: 0.3
    nu13: 0.3
    nu23: 0.09
    g12: 3500
    g13: 3500
    g23: 3500
    thickness: 0.5
