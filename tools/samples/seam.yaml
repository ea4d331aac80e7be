# Lightly loaded, so that it passes under any rules and can be approved again.
name: Seam
part: {number: SE-1, revision: A}
policy: house
joint:
  type: double_lap
  overlap: 25
  width: 40
  bondline: 0.2
  free_length: 60
  adhesive: house-resin
  surface_preparation: etched
  adherends:
    - {material: house-alloy, thickness: 4}
    - {material: {extends: house-alloy, elongation: 0.1, source: Made up}, thickness: 2}
loads:
  - {name: weight, kind: sustained, force: 200, lengthwise_force: 50, duration: 30 years}
