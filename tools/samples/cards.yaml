# Made up, to hold the keys that no example has.
- kind: family
  name: house-resins
  source: Made up
  youngs_modulus: {min: 1500, max: 3000}
  poissons_ratio: {min: 0.33, max: 0.38}
  stiffness: [{temperature: -40, min: 1, max: 1.5}, {temperature: 23, min: 1, max: 1}, {temperature: 80, min: 0.3, max: 1}]
  strength_retention: [{temperature: 23, share: 1}, {temperature: 80, share: 0.4}]
- kind: adhesive
  name: house-resin
  source: Made up
  family: house-resins
  youngs_modulus: 2400
  poissons_ratio: 0.36
  modulus_table: [{temperature: 23, value: 2400}, {temperature: 60, value: 1500}]
  bondline_window: {min: 0.1, max: 0.5}
  lap_shear_strength: {value: 24, standard: din-en-1465, substrate: aw-2024-t3}
  adhesion: {steel: 20}
  tested_joints:
    - force: 16 kN
      joint:
        type: single_lap
        overlap: 60
        width: 25
        bondline: 0.2
        adherends: [{material: aw-7075-t6, thickness: 3}, {material: aw-7075-t6, thickness: 3}]
- kind: substrate
  name: house-alloy
  source: Made up
  extends: aw-2024-t3
  elongation: 0.12
  sustained_share: 0.9
  strength_retention: [{temperature: 23, share: 1}, {temperature: 100, share: 0.9}]
- kind: policy
  name: house
  extends: handbook
  elastomer_factor: {name: house factor, source: Made up, cases: [{value: 3}]}
  life_factor: {name: house factor, source: Made up, cases: [{value: 20}]}
  life_load_factor: {name: house factor, source: Made up, cases: [{value: 1.5}]}
