# A value without a source of its own has its card's. Where a source gives a range, a strength is
# its lower end and a stiffness its upper end. What no source gives is left out, or `unverified`.

- kind: adhesive
  name: araldite-av138
  title: Araldite AV138
  aliases: [av138, av138m]
  family: epoxy
  source: Viana 2019, table 1, https://www.gruppofrattura.it/pdf/fig/numero48/303
  notes: >-
    Cured for a week at room temperature. The source estimates both toughnesses. Carvalho 2025
    gives a shear modulus of 1560 MPa, where E and ν give 1810.
  youngs_modulus: 4890
  poissons_ratio: 0.35
  tensile_strength: 39.45
  shear_yield: 25.1
  shear_strength: 30.2
  shear_failure_strain: 7.8 %
  toughness_i: 0.2
  toughness_ii: 0.38
  tested_bondline: {value: 0.2, basis: unverified, source: Model-recalled}
  bondline_window: {min: 0.1, max: 0.5, basis: unverified, source: Model-recalled}
  service_temperature:
    max: 120
    source: Data sheet of AV138M with HV998, https://scribd.com/document/457526695/Araldite-pdf

- kind: adhesive
  name: araldite-2015
  title: Araldite 2015
  family: epoxy
  source: Viana 2019, table 1, https://www.gruppofrattura.it/pdf/fig/numero48/303
  notes: >-
    Cured for a week at room temperature. Carvalho 2025 gives a shear modulus of 560 MPa, where E
    and ν give 700. Its data sheet has it free of sag up to 10 mm.
  youngs_modulus: 1850
  poissons_ratio: 0.33
  tensile_strength: 21.63
  shear_yield: 14.6
  shear_strength: 17.9
  shear_failure_strain: 43.9 %
  toughness_i: 0.43
  toughness_ii: 4.7
  tested_bondline: {value: 0.2, basis: unverified, source: Model-recalled}
  bondline_window: {min: 0.1, max: 0.5, basis: unverified, source: Model-recalled}
  glass_transition: {value: 67, basis: unverified, source: Model-recalled}

- kind: adhesive
  name: sikaforce-7752
  title: SikaForce 7752
  family: polyurethane
  source: Viana 2019, table 1, https://www.gruppofrattura.it/pdf/fig/numero48/303
  notes: Cured for a week at room temperature.
  youngs_modulus: 490
  poissons_ratio: 0.3
  tensile_strength: 11.48
  shear_yield: 5.16
  shear_strength: 10.17
  shear_failure_strain: 54.82 %
  toughness_i: 2.36
  toughness_ii: 5.41
  tested_bondline: {value: 0.2, basis: unverified, source: Model-recalled}
  viscosity_class: {value: medium, basis: unverified, source: The class that holds its tested bondline}

- kind: adhesive
  name: araldite-2011
  title: Araldite 2011
  family: epoxy
  source: Data sheet, http://www.readbag.com/carmas-ar-down-araldite-2011
  notes: The strength is the static mean of the sheet's fatigue specimens, cured 20 min at 100 °C.
  youngs_modulus: {value: 1900, basis: unverified, source: Model-recalled}
  lap_shear_strength: 16.3
  cure_temperature: 100
  bondline_window:
    min: 0.05
    max: 0.1
    source: Data sheet, https://docplayer.net/amp/20937425-Araldite-2011-aw-106-hv-953u-two-component-epoxy-paste-adhesive.html
  glass_transition: {value: 45, basis: unverified, source: Model-recalled}

- kind: adhesive
  name: 3m-dp460
  title: 3M Scotch-Weld DP460
  aliases: [dp460]
  family: epoxy
  basis: unverified
  source: Model-recalled
  youngs_modulus: 2000
  poissons_ratio: 0.38
  lap_shear_strength: {value: 24, substrate: aluminium, source: A third party's quotation}
  thermal_expansion:
    value: 59e-6 /K
    basis: typical
    source: Data sheet, below the glass transition, https://pdf.datasheet.live/3eb594e6/3m.com/DP460NS-1.25OZ.html

- kind: adhesive
  name: 3m-dp490
  title: 3M Scotch-Weld DP490
  aliases: [dp490]
  family: epoxy
  basis: unverified
  source: A third party's quotation of the data sheet
  notes: Etched aluminium, cured for 7 days at 23 °C.
  lap_shear_strength:
    value: 30.2
    substrate: aluminium
    table:
      - {temperature: -55, value: 23.7}
      - {temperature: 23, value: 30.2}
      - {temperature: 80, value: 11.9}
      - {temperature: 120, value: 2.8}
  bondline_window: {min: 0.08, max: 0.13}

- kind: adhesive
  name: 3m-dp760
  title: 3M Scotch-Weld DP760
  aliases: [dp760]
  family: epoxy
  source: Data sheet of 2009, https://docplayer.net/amp/21869631-Product-data-sheet-updated-february-2009-supersedes-june-2001.html
  notes: >-
    FPL-etched clad 2024-T3, cured for 7 days at 23 °C. The unit, and the sign of −55 °C, are
    inferred from garbled text. The sheet's test standard is not known.
  lap_shear_strength:
    value: 28.2
    substrate: aw-2024-t3
    thickness: 1.6
    table:
      - {temperature: -55, value: 19.4}
      - {temperature: 23, value: 28.2}
      - {temperature: 80, value: 24.1}
      - {temperature: 120, value: 16.2}
      - {temperature: 150, value: 10.4}
      - {temperature: 175, value: 7.6}
      - {temperature: 205, value: 4.9}
      - {temperature: 230, value: 2.9}
  tested_bondline: 0.15
  viscosity_class: {value: medium, basis: unverified, source: The class that holds its tested bondline}

- kind: adhesive
  name: loctite-ea-9394
  title: Loctite EA 9394
  aliases: [ea-9394, hysol-ea-9394]
  family: epoxy
  basis: unverified
  source: A third party's quotation of the data sheet
  youngs_modulus: {value: 4240, source: Model-recalled}
  shear_modulus: {value: 1460, source: Model-recalled}
  lap_shear_strength: 28.9
  glass_transition: 78
  service_temperature: {max: 177}

- kind: adhesive
  name: 3m-af163-2
  title: 3M Scotch-Weld AF 163-2 film
  aliases: [af163-2]
  family: epoxy
  heat_cured: true
  source: Data sheet, https://studylib.net/doc/18814418/structural-adhesive-film-af-163-2
  notes: No sourced strength is known. Grade 2K at 0.060 psf is 0.24 mm thick.
  youngs_modulus: {value: 1110, basis: unverified, source: Model-recalled}
  poissons_ratio: {value: 0.34, basis: unverified, source: Model-recalled}
  glass_transition: {value: 108, basis: unverified, source: Model-recalled}
  viscosity_class: {value: medium, basis: unverified, source: The class that holds its film thickness}
  service_temperature: {min: -55, max: 121}

- kind: adhesive
  name: fm-300
  title: FM 300 film
  family: epoxy
  heat_cured: true
  source: Data sheet, https://www.scribd.com/document/491373192/FM-300-CM-EN-pdf-1
  notes: No sourced strength is known.
  shear_modulus: {value: 900, basis: unverified, source: Model-recalled}
  service_temperature: {min: -55, max: 149}
  cure_temperature: 177

- kind: adhesive
  name: sikapower-4508
  title: SikaPower-4508
  source: Data sheet, https://industry.sika.com/en/home/transportation/specialty-vehicles/sikapower-4508.html
  notes: A flexible sealing grade, not a crash grade. The sheet's test standard is not known.
  youngs_modulus: 300
  tensile_strength: 12
  lap_shear_strength: {value: 10, substrate: dc04, thickness: 0.8}
  tested_bondline: 0.3
  cure_temperature: {value: 180, basis: unverified, source: Model-recalled}
  viscosity_class: {value: paste, basis: unverified, source: The class that holds its tested bondline}

- kind: adhesive
  name: plexus-ma310
  title: Plexus MA310
  aliases: [ma310]
  family: methacrylate
  source: Data sheet, https://dtsheet.com/doc/473654/etc-ma310
  notes: >-
    The sheet gives E 1034 to 1206.5 MPa, tensile strength 27.5 to 31 MPa and lap shear 20.5 to
    24 MPa. The coupon's bondline is not known, so a joint in its window needs FE.
  youngs_modulus: 1206.5
  poissons_ratio: {value: 0.4, basis: unverified, source: Model-recalled for methacrylates}
  tensile_strength: 27.5
  lap_shear_strength: {value: 20.5, standard: astm-d1002}
  bondline_window: {min: 1, max: 4}
  service_temperature: {min: -55, max: 121}

- kind: adhesive
  name: plexus-ma422
  title: Plexus MA422
  aliases: [ma422]
  family: methacrylate
  source: Data sheet, https://epage.pub/doc/ma422-17minutes-120stopni-w21znrzpd1
  notes: >-
    The sheet gives E 379 to 586 MPa, tensile strength 18.6 to 20.7 MPa and lap shear 11 to
    15.9 MPa. The coupon's bondline is not known, so a joint in its window needs FE.
  youngs_modulus: 586
  poissons_ratio: {value: 0.4, basis: unverified, source: Model-recalled for methacrylates}
  tensile_strength: 18.6
  lap_shear_strength: {value: 11, standard: astm-d1002}
  bondline_window: {min: 0.75, max: 9.5}
  service_temperature: {min: -40, max: 121}

- kind: adhesive
  name: sikaflex-252
  title: Sikaflex-252
  family: polyurethane
  source: Data sheet, https://scribd.com/document/692266466/sikaflex-252
  notes: It bears 130 °C for 4 hours.
  tensile_strength: 3
  lap_shear_strength: {value: 2.5, standard: iso-4587}
  viscosity_class: {value: paste, basis: unverified, source: Model-recalled}
  service_temperature: {min: -40, max: 90}
  glass_transition:
    value: -40
    source: Data sheet of 2011, https://id.scribd.com/document/242915307/Sikaflex-252

- kind: adhesive
  name: sikaflex-265
  title: Sikaflex-265
  family: polyurethane
  source: Data sheet, https://docobook.com/sikaflex-265-direct-glazing-adhesive-for-buses-trucks.html
  notes: The sheet's test standard is not known.
  shear_modulus: {value: 0.7, basis: unverified, source: Model-recalled}
  poissons_ratio: {value: 0.49, basis: unverified, source: Model-recalled for elastomers}
  tensile_strength: {value: 6, basis: minimum}
  lap_shear_strength: {value: 4.5, basis: minimum}
  tested_bondline: 4
  viscosity_class: {value: paste, basis: unverified, source: The class that holds its tested bondline}
  service_temperature: {min: -40, max: 90}
  glass_transition: -45

- kind: adhesive
  name: loctite-638
  title: Loctite 638
  family: anaerobic
  source: Distributor, https://www.silitech.ch/en/blog/wissenszentrum-7/loctite-638-hochfeste-welle-nabe-verbindung-technischer-leitfaden-silitech-35
  notes: >-
    The source gives 31 MPa in a range of 20 to 35, by DIN 54452, and fills gaps of 0.15 to
    0.25 mm, which is read as the upper limit.
  lap_shear_strength: {value: 20, standard: din-en-15337, substrate: steel}
  bondline_window: {max: 0.25}
  service_temperature: {min: -55, max: 180}

- kind: adhesive
  name: loctite-620
  title: Loctite 620
  family: anaerobic
  source: Data sheet, https://www.henkel-adhesives.com/us/en/product/retaining-compounds/loctite_620.html
  notes: >-
    A compressive shear strength; the method is not stated. The source gives both 230 and 200 °C,
    and fills gaps of 0.15 to 0.25 mm, which is read as the upper limit.
  lap_shear_strength: {value: 26, substrate: steel}
  bondline_window: {max: 0.25}
  service_temperature: {min: -55, max: 200}

- kind: adhesive
  name: oldopal-0110
  title: Oldopal 0110
  family: vinyl ester
  source: Ehrhardt 2020, DLR report IB-FA-BS-2020-159
  notes: >-
    The strength is the mean of ten double straps. Seven slotted laps with a 6 mm bondline held
    2.18 MPa. The window is that of rail practice.
  youngs_modulus: 1754
  poissons_ratio: 0.2
  lap_shear_strength:
    value: 6.0
    basis: mean
    standard: astm-d3528-b
    coupon:
      type: double_strap
      overlap: 25
      width: 25
      bondline: 3
      gap: 2.5
      free_length: 70
      adherends:
        - {material: gfrp-infused, thickness: 8}
        - {material: gfrp-infused, thickness: 4}
  bondline_window: {min: 3, max: 6}

- kind: adhesive
  name: epidian-57
  title: Epidian 57 with hardener Z1
  family: epoxy
  source: Grudziński, Łabuć and Burda 1978
  notes: The mean of three specimens.
  lap_shear_strength: {value: 36.5, standard: torsion-shaft-in-sleeve, substrate: steel}
  tested_bondline: 0.05
  viscosity_class: {value: thin, basis: unverified, source: The class that holds its tested bondline}

- kind: adhesive
  name: epidian-100
  title: Epidian 100
  family: epoxy
  source: Grudziński, Łabuć and Burda 1978
  notes: The mean of three specimens.
  lap_shear_strength: {value: 57.6, standard: torsion-shaft-in-sleeve, substrate: steel}
  tested_bondline: 0.05
  viscosity_class: {value: thin, basis: unverified, source: The class that holds its tested bondline}
