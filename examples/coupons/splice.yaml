# It passes once lap-shear.csv has been imported for example-epoxy, and approved.
name: Certified splice
part: {number: SP-200, revision: A}
policy: certification
safety_class: S2
joint:
  type: double_lap
  overlap: 25 mm
  width: 40 mm
  bondline: 0.2 mm
  adhesive: example-epoxy
  surface_preparation: etched
  adherends:
    - {material: aw-2024-t3, thickness: 4 mm}
    - {material: aw-2024-t3, thickness: 2 mm}
loads:
  - {name: service, force: 6 kN}
