# A pulley retained on its shaft: torque and axial force on a slip fit.
name: Fan pulley on its shaft
part: {number: HV-031, revision: B, project: tram-7}
safety_class: S3
joint:
  type: tubular
  diameter: 30
  overlap: 28
  bondline: {nominal: 0.05, min: 0.03, max: 0.07}
  adhesive: loctite-638
  surface_preparation: degreased
  adherends:
    - {material: s355j2g3}
    - {material: s235jr, outer_diameter: 55}
loads:
  - {name: stall, torque: 120 N·m, force: 1.5 kN, temperature: {min: -25, max: 70}}
  - {name: assembly, force: 8 kN}
